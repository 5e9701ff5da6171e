package dev.skill.checks.declared;

import java.util.Locale;

/** Which other files a change can break, and a tool is therefore given too. */
public enum Dependents {
    /** All of the changed file's module, and of the modules that use it. */
    MODULES,
    /** The files that import it, also by way of others. */
    IMPORTS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
