package dev.skill.checks.declared;

import java.util.Locale;

/** The ways of finding the tests that changed files touch, for runners that cannot do it themselves. */
public enum Affected {
    PYTHON,
    GO,
    CARGO,
    JAVA;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
