package dev.skill.core.tree;

/** What a path of a tree holds. */
public sealed interface Entry {
    record File(Content content, boolean executable) implements Entry {}

    record Link(String target) implements Entry {}

    /** A git submodule, whose files are in another repository. */
    record Submodule() implements Entry {}

    /** A device, a pipe or a socket. */
    record Special() implements Entry {}
}
