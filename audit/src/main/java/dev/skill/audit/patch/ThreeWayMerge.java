package dev.skill.audit.patch;

import dev.skill.audit.diff.Hunks;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Our changes to a base, carried onto their new release. As in git, changes to lines that touch are in conflict.
 *
 * @param files with conflict markers where lines are in conflict, and with our side of any other conflict
 */
public record ThreeWayMerge(FileTree files, List<Clash> clashes) {
    private static final int EDGE_LINES = 4;
    private static final String OURS = "<<<<<<< your patch";
    private static final String THEIRS = ">>>>>>> the new release";

    /**
     * One file in conflict.
     *
     * @param hunks the marked lines, each run of them after its place; none if it is not a conflict of lines
     */
    public record Clash(String path, String cause, List<String> hunks) {}

    /** What one side makes of the base's lines from {@code start} to before {@code end}. */
    private record Edit(boolean ours, int start, int end, List<String> lines) {}

    public static ThreeWayMerge of(FileTree base, FileTree ours, FileTree theirs) {
        Map<String, Entry.File> old = base.files();
        Map<String, Entry.File> mine = ours.files();
        Map<String, Entry.File> merged = new HashMap<>(theirs.files());
        List<Clash> clashes = new ArrayList<>();
        Stream.concat(old.keySet().stream(), mine.keySet().stream())
                .distinct()
                .sorted(TreePaths.ORDER)
                .forEach(path -> merged.compute(
                        path, (key, their) -> merge(path, old.get(path), mine.get(path), their, clashes)));
        return new ThreeWayMerge(FileTree.of(merged), clashes);
    }

    public static boolean hasMarkers(String text) {
        return text.lines().anyMatch(line -> line.equals(OURS) || line.equals(THEIRS));
    }

    private static Entry.@Nullable File merge(
            String path,
            Entry.@Nullable File base,
            Entry.@Nullable File ours,
            Entry.@Nullable File theirs,
            List<Clash> clashes) {
        Entry.File kept;
        if (isSame(base, ours) || isSame(ours, theirs)) {
            kept = theirs;
        } else if (isSame(base, theirs)) {
            kept = ours;
        } else if (ours == null || theirs == null) {
            clashes.add(new Clash(
                    path,
                    ours == null
                            ? "your patch deletes it, and the release changes it"
                            : "your patch changes it, and the release deletes it",
                    List.of()));
            kept = ours;
        } else {
            kept = new Entry.File(mergeContent(path, base, ours, theirs, clashes), theirs.executable());
        }
        if (kept == null || ours == null || theirs == null) {
            return kept;
        }
        boolean changesMode = ours.executable() != (base != null && base.executable());
        return new Entry.File(kept.content(), changesMode ? ours.executable() : theirs.executable());
    }

    private static boolean isSame(Entry.@Nullable File one, Entry.@Nullable File other) {
        return (one == null || other == null)
                ? (one == null && other == null)
                : SkillPatch.isSame(one.content(), other.content());
    }

    private static Content mergeContent(
            String path, Entry.@Nullable File base, Entry.File ours, Entry.File theirs, List<Clash> clashes) {
        List<TextLines> sides = Stream.of(base, ours, theirs)
                .flatMap(file -> TextLines.of(file).stream())
                .toList();
        if (sides.size() < 3) {
            clashes.add(new Clash(path, "both change this binary file", List.of()));
            return ours.content();
        }
        List<String> hunks = new ArrayList<>();
        List<String> lines = mergeLines(
                sides.get(0).plain(), sides.get(1).plain(), sides.get(2).plain(), hunks);
        if (!hunks.isEmpty()) {
            clashes.add(new Clash(path, "both change the same lines", hunks));
        }
        return Content.of(String.join("", sides.get(2).endedAlike(lines)));
    }

    private static List<String> mergeLines(
            List<String> base, List<String> ours, List<String> theirs, List<String> hunks) {
        Deque<Edit> edits = Stream.concat(edits(true, base, ours), edits(false, base, theirs))
                .sorted(Comparator.comparingInt(Edit::start))
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<String> merged = new ArrayList<>();
        int end = 0;
        while (!edits.isEmpty()) {
            int start = edits.getFirst().start();
            merged.addAll(base.subList(end, start));
            List<Edit> group = new ArrayList<>();
            end = start;
            while (!edits.isEmpty() && edits.getFirst().start() <= end) {
                end = Math.max(end, edits.getFirst().end());
                group.add(edits.removeFirst());
            }
            List<String> old = base.subList(start, end);
            List<String> mine = side(true, group, base, start, end);
            List<String> their = side(false, group, base, start, end);
            if (mine.equals(old) || their.equals(old) || mine.equals(their)) {
                merged.addAll(mine.equals(old) ? their : mine);
            } else {
                hunks.add("@@ line " + (merged.size() + 1) + " @@");
                hunks.addAll(marked(shortened(mine), shortened(old), shortened(their)));
                marked(mine, old, their).forEach(line -> merged.add(line + "\n"));
            }
        }
        merged.addAll(base.subList(end, base.size()));
        return merged;
    }

    private static List<String> marked(List<String> mine, List<String> old, List<String> their) {
        return Stream.of(
                        List.of(OURS),
                        mine,
                        List.of("||||||| the old release"),
                        old,
                        List.of("======="),
                        their,
                        List.of(THEIRS))
                .flatMap(List::stream)
                .map(line -> line.endsWith("\n") ? line.substring(0, line.length() - 1) : line)
                .toList();
    }

    /** Its first and last lines, so that one long side does not push the others off the screen. */
    private static List<String> shortened(List<String> side) {
        int hidden = side.size() - 2 * EDGE_LINES;
        if (hidden < 2) {
            return side;
        }
        List<String> shown = new ArrayList<>(side.subList(0, EDGE_LINES));
        shown.add("[" + hidden + " more lines]");
        shown.addAll(side.subList(side.size() - EDGE_LINES, side.size()));
        return shown;
    }

    private static Stream<Edit> edits(boolean ours, List<String> base, List<String> side) {
        return Hunks.patch(base, side).getDeltas().stream()
                .map(delta -> new Edit(
                        ours,
                        delta.getSource().getPosition(),
                        delta.getSource().getPosition() + delta.getSource().size(),
                        delta.getTarget().getLines()));
    }

    private static List<String> side(boolean ours, List<Edit> group, List<String> base, int start, int end) {
        List<String> lines = new ArrayList<>();
        int done = start;
        for (Edit edit : group) {
            if (edit.ours() == ours) {
                lines.addAll(base.subList(done, edit.start()));
                lines.addAll(edit.lines());
                done = edit.end();
            }
        }
        lines.addAll(base.subList(done, end));
        return lines;
    }
}
