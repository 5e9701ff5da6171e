package dev.skill.agents;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads files for an adapter, and is told which of them the agent loads. A file that is absent, blank or out of bounds is
 * passed over. {@code hops} is how many {@code @} imports deep the agent goes.
 */
public interface ContextLoader {
    Scope scope();

    /** From the root down to the folder in which the agent is started. */
    List<Path> chain();

    /** The folders off the {@link #chain} that hold a file of one of these names. */
    List<Path> otherFoldersWith(List<String> names);

    /** The files, at any depth within the folder, whose names end in this way. */
    List<Path> find(Path folder, String ending);

    /** The files that a path or pattern names, which stands in this file of settings. */
    List<Path> matching(Path settings, String pattern);

    /** Empty if the file is passed over. */
    String text(Path file);

    /** The value or values of a frontmatter field. */
    List<String> field(Path file, String key);

    /** Missing, if the file is passed over or does not parse. */
    JsonNode settings(Path file);

    /** Loads instructions {@code when} something happens, or if that is empty on every turn. */
    void instructions(Path file, int hops, String when);

    /** Loads the part of the instructions that is {@code kept} on every turn, and reports {@code why} it ends there. */
    void cutShort(Path file, String kept, String why);

    /** Loads a rule {@code when} something happens, or if that is empty on every turn. */
    void rule(Path file, int hops, String when);

    /** Loads a rule's description on every turn. */
    void ruleDescription(Path file, String description);

    /** The first of these files of a folder that has text, if any has. */
    default Stream<Path> first(Path folder, String... names) {
        return Stream.of(names)
                .map(folder::resolve)
                .filter(file -> !text(file).isEmpty())
                .limit(1);
    }

    /** Loads these files on every turn from the root down to the start, and on demand from any other folder. */
    default void inEachFolder(List<String> names, int hops) {
        inEachFolder(names, hops, folder -> names.stream().map(folder::resolve));
    }

    /** The same, where {@code choice} picks among a folder's files. */
    default void inEachFolder(List<String> names, int hops, Function<Path, Stream<Path>> choice) {
        chain().stream().flatMap(choice).forEach(file -> instructions(file, hops, ""));
        for (Path folder : otherFoldersWith(names)) {
            choice.apply(folder).forEach(file -> instructions(file, hops, "in " + scope().display(folder) + "/"));
        }
    }

    /** Loads a folder of rules: on demand those whose field {@code key} names files, and the others on every turn. */
    default void rules(Path folder, String ending, String key, int hops) {
        for (Path file : find(folder, ending)) {
            List<String> patterns = field(file, key);
            boolean always = patterns.isEmpty() || patterns.contains("**") || patterns.contains("**/*");
            rule(file, hops, always ? "" : "for " + String.join(", ", patterns));
        }
    }
}
