package dev.skill.checks.result;

import dev.skill.core.text.Message;
import java.util.List;
import java.util.Locale;

/**
 * Files that a check is for but did not look at. This is never a pass.
 *
 * @param check {@code PACKAGE:NAME}
 * @param hint how to get the tool, or what else to do
 */
public record Skipped(String check, String tool, Cause cause, String reason, Message hint, List<String> files) {
    /** Why a check did not run. */
    public enum Cause {
        /** The tool, or something that it needs, is not installed. */
        MISSING,
        /** The project's configuration leaves the files out, or there is none and the tool needs it. */
        UNCONFIGURED,
        UNAPPROVED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
