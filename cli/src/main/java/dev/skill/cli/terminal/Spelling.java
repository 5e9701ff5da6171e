package dev.skill.cli.terminal;

import dev.skill.core.text.Words;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes the commands in our own words as this user must type them, so that a hint can be pasted.
 *
 * @param program whoever types {@code agent-skill} may have procps' {@code skill} first on PATH
 * @param folder the package's folder as the user named it; empty for the working folder
 */
record Spelling(String program, boolean global, String folder) {
    private static final Pattern COMMAND = Pattern.compile("`skill ([^`]*+)`");
    private static final Pattern OF_PROJECT = Pattern.compile(
            "(?!.*(?:-g|--help)\\b)(?:install|ci|remove|list|verify|agents|update|outdated|diff|audit|hooks|approve|doctor|init|import)(?: .*)?");
    private static final Pattern OF_FOLDER = Pattern.compile("version \\S+|lint --fix");

    /** Commands stand in backticks. */
    String of(String text) {
        return text.contains("`skill ")
                ? COMMAND.matcher(text)
                        .replaceAll(command -> Matcher.quoteReplacement("`" + typed(command.group(1)) + "`"))
                : text;
    }

    private String typed(String words) {
        if (global && OF_PROJECT.matcher(words).matches()) {
            return program + " " + words + " -g";
        }
        return program + " " + words
                + (!folder.isEmpty() && OF_FOLDER.matcher(words).matches() ? " " + Words.forShell(folder) : "");
    }
}
