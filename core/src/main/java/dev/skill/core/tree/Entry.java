package dev.skill.core.tree;

import dev.skill.core.spec.Origin;
import java.util.function.Consumer;
import java.util.function.Function;

/** What a path of a tree holds. */
public sealed interface Entry {
    record File(Content content, boolean executable) implements Entry {}

    record Link(String target) implements Entry {}

    /**
     * A git submodule, whose files are in another repository.
     *
     * @param fetch gets them, once it has shown that repository's origin to the given check, which may refuse it
     */
    record Submodule(Function<Consumer<Origin>, FileTree> fetch) implements Entry {}

    /** A device, a pipe or a socket. */
    record Special() implements Entry {}
}
