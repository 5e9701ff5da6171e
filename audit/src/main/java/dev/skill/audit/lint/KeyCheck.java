package dev.skill.audit.lint;

import dev.skill.agents.Agents;
import dev.skill.audit.Severity;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Frontmatter keys beyond the specification's six, and who reads them. */
final class KeyCheck {
    /** More findings about keys than this tell nothing more. */
    static final int MOST_KEYS = 50;

    private static final List<String> SPECIFIED =
            List.of("name", "description", "license", "compatibility", "metadata", "allowed-tools");
    private static final List<String> MAIN_AGENTS =
            List.of("claude", "codex", "copilot", "cursor", "gemini", "opencode");
    private static final Map<String, String> READERS = Map.ofEntries(
            Map.entry("disable-model-invocation", "claude copilot cursor"),
            Map.entry("user-invocable", "claude copilot"),
            Map.entry("argument-hint", "claude copilot"),
            Map.entry("paths", "claude cursor"),
            Map.entry("when_to_use", "claude"),
            Map.entry("arguments", "claude"),
            Map.entry("disallowed-tools", "claude"),
            Map.entry("model", "claude"),
            Map.entry("effort", "claude"),
            Map.entry("context", "claude"),
            Map.entry("agent", "claude"),
            Map.entry("hooks", "claude"),
            Map.entry("background", "claude"),
            Map.entry("icon", "cursor"),
            Map.entry("color", "cursor"),
            Map.entry("globs", "cursor"),
            Map.entry("shell", "claude"));

    private KeyCheck() {}

    static void run(SkillDocument document, Frontmatter frontmatter, FindingCollector notes) {
        document.fields().fields().keySet().stream()
                .filter(key -> !SPECIFIED.contains(key))
                .limit(MOST_KEYS)
                .forEach(key -> check(key, frontmatter.lineOf(key), notes));
    }

    private static void check(String key, int line, FindingCollector notes) {
        String readers = READERS.get(key);
        if (readers != null) {
            String others = MAIN_AGENTS.stream()
                    .filter(agent -> !readers.contains(agent))
                    .map(agent -> Agents.named(agent).displayName())
                    .collect(Collectors.joining(", "));
            notes.add(LintRules.AGENT_FIELD, line, "`" + key + "` is ignored by " + others);
        } else if (key.equals("version") || key.equals("dependencies")) {
            notes.add(
                    LintRules.UNKNOWN_FIELD,
                    Severity.INFO,
                    line,
                    "`skill` reads `" + key + "` here, but agents ignore it and Anthropic's Skills API refuses it");
        } else {
            List<String> known = Stream.concat(
                            SPECIFIED.stream(), READERS.keySet().stream().sorted())
                    .toList();
            notes.add(
                    LintRules.UNKNOWN_FIELD,
                    line,
                    "`" + key + "` is not in the specification, and the main agents ignore it"
                            + Words.didYouMean(key, known).map("; "::concat).orElse(""));
        }
    }
}
