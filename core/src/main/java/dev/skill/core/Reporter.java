package dev.skill.core;

/** Where operations send what is not their result. Safe to call from any thread; the text is escaped on its way out. */
public interface Reporter {
    /** Drops everything. */
    Reporter SILENT = message -> {};

    void warn(String message);

    /** Something that happened and that the user should know of. */
    default void note(String message) {}

    /** What long work is under way; on a terminal each replaces the last. */
    default void progress(String message) {}

    /** Shown with {@code --verbose}. */
    default void debug(String message) {}
}
