package dev.skill.installer;

import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.FileTree;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One path of the project, and what it becomes.
 *
 * @param backup the name under which what is there now is saved; without one, it is deleted
 */
record Step(Path target, Becomes becomes, Optional<String> backup) {
    static Step writing(Path file, String text) {
        return new Step(file, new Text(text), Optional.empty());
    }

    sealed interface Becomes {}

    /** A skill that was fetched. */
    record Incoming(SkillName skill) implements Becomes {}

    /** Files that are on disk already. */
    record Copy(FileTree files) implements Becomes {}

    record Link(Path target) implements Becomes {}

    record Text(String text) implements Becomes {}

    record Absent() implements Becomes {}
}
