package dev.skill.core;

import dev.skill.core.text.Message;

/** Where operations send what is not their result. Safe to call from any thread; the text is escaped on its way out. */
public interface Reporter {
    /** Drops everything. */
    Reporter SILENT = pieces -> {};

    /** The pieces are joined as by {@link Message#of}. */
    void warn(Object... pieces);

    /** A warning that is shown even to a user who asked for quiet. */
    default void alert(Object... pieces) {
        warn(pieces);
    }

    /** Something that happened and that the user should know of. */
    default void note(Object... pieces) {}

    /** A remedy or a next step. */
    default void hint(Object... pieces) {}

    /** What long work is under way; on a terminal each replaces the last. */
    default void progress(String message) {}

    /** Shown with {@code --verbose}. */
    default void debug(String message) {}
}
