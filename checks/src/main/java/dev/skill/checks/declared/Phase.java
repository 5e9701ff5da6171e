package dev.skill.checks.declared;

import java.util.Locale;

/** In the order in which they run. */
public enum Phase {
    FORMAT,
    LINT,
    TEST;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
