package dev.skill.audit.diff;

import dev.skill.core.text.DecodedText;
import dev.skill.core.text.Printable;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How one file differs.
 *
 * @param modeBefore as git writes it; absent if the file is new
 * @param modeAfter absent if the file is gone
 * @param hunks the lines of its unified diff, unescaped; none if it is binary, or if only its mode or encoding changed
 * @param note what the hunks cannot show
 */
public record FileChange(
        String path,
        Optional<String> modeBefore,
        Optional<String> modeAfter,
        boolean binary,
        List<String> hunks,
        Optional<String> note) {
    private static final int LARGEST_SHOWN = 4 << 20;

    /** Every file that differs, in the order of their paths. */
    public static List<FileChange> between(FileTree before, FileTree after) {
        SortedMap<String, Pair<String>> hashes = new TreeMap<>(TreePaths.ORDER);
        hashes.putAll(
                Pair.byKey(Fingerprint.of(before).files(), Fingerprint.of(after).files()));
        List<FileChange> changes = new ArrayList<>();
        hashes.forEach((path, hash) -> {
            Optional<Entry> from = Optional.ofNullable(before.entries().get(path));
            Optional<Entry> to = Optional.ofNullable(after.entries().get(path));
            if (hash.differs()) {
                changes.add(of(path, from, to));
            } else if (!mode(from).equals(mode(to))) {
                changes.add(new FileChange(path, mode(from), mode(to), false, List.of(), Optional.empty()));
            }
        });
        return changes;
    }

    public Status status() {
        return Status.of(modeBefore, modeAfter);
    }

    public long addedLines() {
        return hunks.stream().filter(line -> line.startsWith("+")).count();
    }

    public long removedLines() {
        return hunks.stream().filter(line -> line.startsWith("-")).count();
    }

    /** The change in git's format, with its file in {@code folder}. */
    public List<String> patch(String folder) {
        String file = Printable.line(TreePaths.join(folder, path));
        List<String> lines = new ArrayList<>(List.of("diff --git a/" + file + " b/" + file));
        String oldMode = modeBefore.orElse("");
        String newMode = modeAfter.orElse("");
        if (status() != Status.CHANGED) {
            lines.add(modeBefore.isEmpty() ? "new file mode " + newMode : "deleted file mode " + oldMode);
        } else if (!oldMode.equals(newMode)) {
            lines.addAll(List.of("old mode " + oldMode, "new mode " + newMode));
        }
        if (!hunks.isEmpty()) {
            lines.add("--- " + (modeBefore.isEmpty() ? "/dev/null" : "a/" + file));
            lines.add("+++ " + (modeAfter.isEmpty() ? "/dev/null" : "b/" + file));
            hunks.forEach(line -> lines.add(Printable.block(line)));
        }
        note.ifPresent(lines::add);
        return lines;
    }

    private static FileChange of(String path, Optional<Entry> from, Optional<Entry> to) {
        String sizes = size(from) + " to " + size(to) + " bytes";
        boolean large = Math.max(size(from), size(to)) > LARGEST_SHOWN;
        Optional<DecodedText> old = large ? Optional.empty() : text(from);
        Optional<DecodedText> now = large ? Optional.empty() : text(to);
        if (old.isEmpty() || now.isEmpty()) {
            String note = (large ? "Too large to show: " : "Binary file: ") + sizes;
            return new FileChange(path, mode(from), mode(to), true, List.of(), Optional.of(note));
        }
        List<String> hunks = Hunks.between(old.get().text(), now.get().text());
        boolean recoded = from.isPresent()
                && to.isPresent()
                && (hunks.isEmpty() || old.get().plainUtf8() != now.get().plainUtf8());
        Optional<String> note = recoded ? Optional.of("The encoding changed") : Optional.empty();
        return new FileChange(path, mode(from), mode(to), false, hunks, note);
    }

    /** Nothing for a binary file. UTF-16 is text, and an absent file is empty text. */
    private static Optional<DecodedText> text(Optional<Entry> entry) {
        DecodedText decoded = DecodedText.of(content(entry).bytes());
        return decoded.text().lastIndexOf('\0', 8000) < 0 ? Optional.of(decoded) : Optional.empty();
    }

    private static Content content(Optional<Entry> entry) {
        Entry found = entry.orElse(null);
        return found instanceof Entry.File file
                ? file.content()
                : Content.of(found instanceof Entry.Link link ? link.target() : "");
    }

    private static long size(Optional<Entry> entry) {
        return content(entry).size();
    }

    private static Optional<String> mode(Optional<Entry> entry) {
        return entry.map(found -> found instanceof Entry.Link
                ? "120000"
                : found instanceof Entry.File file && file.executable() ? "100755" : "100644");
    }
}
