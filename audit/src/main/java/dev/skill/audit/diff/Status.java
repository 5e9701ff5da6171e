package dev.skill.audit.diff;

import java.util.Locale;
import java.util.Optional;

/** What became of a file, a skill or a package. */
public enum Status {
    ADDED,
    REMOVED,
    CHANGED;

    static Status of(Optional<?> before, Optional<?> after) {
        return before.isEmpty() ? ADDED : after.isEmpty() ? REMOVED : CHANGED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
