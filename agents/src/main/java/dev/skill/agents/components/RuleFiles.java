package dev.skill.agents.components;

import dev.skill.agents.Scope;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One rule as each agent's file, and as prose for the agents that have no such files. */
record RuleFiles(AgentRule rule, Scope scope) {
    private static final Pattern BRACES = Pattern.compile("\\{([^{}]*,[^{}]*)}");
    private static final int MOST_PATTERNS = 256;

    /** Cursor keeps personal rules in its settings. */
    static boolean areReadBy(Dialect dialect, Scope scope) {
        return dialect == Dialect.CLAUDE
                || dialect == Dialect.COPILOT
                || (dialect == Dialect.CURSOR && !scope.global());
    }

    /** Gemini's is read only where its instructions import it. */
    Path path(Dialect dialect) {
        return dialect.agent()
                .settingsIn(scope)
                .resolve(
                        switch (dialect) {
                            case COPILOT -> "instructions/" + rule.name() + ".instructions.md";
                            case CURSOR -> "rules/" + rule.name() + ".mdc";
                            default -> "rules/" + rule.name() + ".md";
                        });
    }

    String text(Dialect dialect) {
        Header header = new Header();
        if (dialect == Dialect.CURSOR) {
            if (!rule.description().isEmpty()) {
                header.text("description", rule.description());
            }
            // Cursor reads this line as it stands, and would take quotes for part of the pattern.
            return header.raw("globs", commaList())
                    .raw("alwaysApply", String.valueOf(rule.always()))
                    .above(rule.body());
        }
        if (dialect == Dialect.COPILOT) {
            header.text("applyTo", rule.paths().isEmpty() ? "**" : commaList());
        } else if (dialect == Dialect.CLAUDE && !rule.paths().isEmpty()) {
            return header.list("paths", rule.paths()).above(rule.body());
        }
        return header.above(dialect == Dialect.COPILOT && !rule.paths().isEmpty() ? rule.body() : prose());
    }

    /** With the condition that a file's frontmatter would hold. */
    String prose() {
        return rule.always() ? rule.body() : "Follow this rule only " + condition() + ".\n\n" + rule.body();
    }

    /** Stands for the rule in a file that an agent reads which has it already. */
    String pointerTo(Path file) {
        return "Read and follow `" + Scope.display(scope.root(), scope.global(), file) + "` "
                + (rule.always() ? "before you start" : condition()) + ", unless you were given the rule `"
                + rule.name() + "` already.\n";
    }

    private String condition() {
        if (!rule.paths().isEmpty()) {
            return "when you work on files that match " + Words.quoted(rule.paths());
        }
        return rule.description().isEmpty()
                ? "when the user asks for `" + rule.name() + "`"
                : "when this fits the task (" + rule.description().replaceAll("\\s+", " ") + ")";
    }

    /** A comma parts the patterns here, so none may stand within braces. */
    private String commaList() {
        return String.join(
                ",", rule.paths().stream().flatMap(RuleFiles::expanded).toList());
    }

    private static Stream<String> expanded(String pattern) {
        List<String> patterns = List.of(pattern);
        while (patterns.size() <= MOST_PATTERNS && patterns.stream().anyMatch(BRACES.asPredicate())) {
            patterns = patterns.stream().flatMap(RuleFiles::choices).distinct().toList();
        }
        return patterns.size() <= MOST_PATTERNS ? patterns.stream() : Stream.of(pattern);
    }

    private static Stream<String> choices(String pattern) {
        Matcher braces = BRACES.matcher(pattern);
        return braces.find()
                ? Stream.of(braces.group(1).split(",", -1))
                        .map(choice -> pattern.substring(0, braces.start()) + choice + pattern.substring(braces.end()))
                : Stream.of(pattern);
    }
}
