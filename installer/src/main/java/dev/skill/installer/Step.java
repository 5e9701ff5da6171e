package dev.skill.installer;

import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One path of the project, and what it becomes.
 *
 * @param seen what the plan found there
 * @param backup the name under which what is there is saved; without one it is deleted, if it is still what was seen
 */
record Step(Path target, DiskEntry seen, Becomes becomes, Optional<String> backup) {
    Step(Path target, DiskEntry seen, Becomes becomes) {
        this(target, seen, becomes, Optional.empty());
    }

    sealed interface Becomes {}

    /** A folder, file or link that can be made again. */
    record Placed(Placement placement) implements Becomes {}

    /** The new content of a file that is the user's too. It keeps its permissions, and is never missing. */
    record Rewritten(Content content) implements Becomes {}

    /** A folder of the user's, with all that is in it. */
    record CopyOf(Path folder) implements Becomes {}

    record Absent() implements Becomes {}
}
