package dev.skill.checks.result;

import java.util.Locale;

/** Errors and warnings fail a run; the rest is advice. */
public enum DiagnosticLevel {
    ERROR,
    WARNING,
    INFO;

    /** From the word that a tool uses. One that is not known is a warning, so that it is never passed over. */
    public static DiagnosticLevel of(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "error", "fatal", "failure" -> ERROR;
            case "info", "information", "note", "hint", "style", "help", "none" -> INFO;
            default -> WARNING;
        };
    }

    public boolean fails() {
        return this != INFO;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
