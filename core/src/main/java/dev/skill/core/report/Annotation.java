package dev.skill.core.report;

import java.util.Optional;

/**
 * Something that a tool says about a place in a file.
 *
 * @param rule the rule's id, or empty
 * @param file the path with {@code /}, relative to the repository where it can be; empty if it is about no file
 * @param line counted from 1, and 0 if unknown; so is {@code column}
 * @param excerpt the text at that place, or empty
 * @param suppression why the finding was accepted, if it was
 */
public record Annotation(
        String rule,
        Level level,
        String file,
        int line,
        int column,
        String message,
        String excerpt,
        Optional<String> suppression) {
    /** The three levels that SARIF and GitHub share. */
    public enum Level {
        ERROR,
        WARNING,
        NOTE
    }

    public Annotation(String rule, Level level, String file, int line, int column, String message) {
        this(rule, level, file, line, column, message, "", Optional.empty());
    }
}
