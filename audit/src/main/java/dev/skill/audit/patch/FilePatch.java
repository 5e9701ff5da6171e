package dev.skill.audit.patch;

import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a patch does to one file.
 *
 * @param executable the file's bit before and after, each where the patch gives it
 * @param binary the whole content before and after, in place of hunks
 */
record FilePatch(
        String path,
        boolean creates,
        boolean deletes,
        Sides<Optional<Boolean>> executable,
        List<Hunk> hunks,
        Optional<Sides<Content>> binary) {
    record Sides<T>(T before, T after) {
        Sides<T> reversed() {
            return new Sides<>(after, before);
        }
    }

    /** The lines on each side keep their line ends, and {@code start} counts from 0. */
    record Hunk(Sides<Integer> start, Sides<List<String>> lines) {}

    FilePatch reversed() {
        return new FilePatch(
                path,
                deletes,
                creates,
                executable.reversed(),
                hunks.stream()
                        .map(hunk ->
                                new Hunk(hunk.start().reversed(), hunk.lines().reversed()))
                        .toList(),
                binary.map(Sides::reversed));
    }

    /** Changes the file among these, and tells whether the patch fitted. */
    boolean applyTo(Map<String, Entry.File> files) {
        Entry.File old = files.get(path);
        if (creates != (old == null)) {
            return false;
        }
        Content before = old == null ? Content.of("") : old.content();
        Optional<Content> after = binary.isPresent()
                ? Optional.of(binary.get().after())
                        .filter(any -> SkillPatch.isSame(before, binary.get().before()))
                : hunks.isEmpty() ? Optional.of(before) : TextLines.of(old).flatMap(this::applyHunks);
        if (after.isEmpty() || (deletes && after.get().size() > 0)) {
            return false;
        }
        if (deletes) {
            files.remove(path);
        } else {
            files.put(path, new Entry.File(after.get(), executable.after().orElse(old != null && old.executable())));
        }
        return true;
    }

    private Optional<Content> applyHunks(TextLines old) {
        List<String> plain = old.plain();
        List<String> result = new ArrayList<>();
        int done = 0;
        for (Hunk hunk : hunks) {
            List<String> sought = new TextLines(hunk.lines().before()).plain();
            int at = Math.max(done, Math.min(hunk.start().before(), plain.size()));
            if (Collections.indexOfSubList(plain.subList(at, Math.min(plain.size(), at + sought.size())), sought) < 0) {
                // Lines have moved, and the hunk follows them only where its place is beyond doubt.
                List<String> rest = plain.subList(done, plain.size());
                int found = Collections.indexOfSubList(rest, sought);
                if (found < 0 || found != Collections.lastIndexOfSubList(rest, sought)) {
                    return Optional.empty();
                }
                at = done + found;
            }
            result.addAll(old.lines().subList(done, at));
            result.addAll(hunk.lines().after());
            done = at + sought.size();
        }
        result.addAll(old.lines().subList(done, plain.size()));
        return Optional.of(Content.of(String.join("", result)));
    }
}
