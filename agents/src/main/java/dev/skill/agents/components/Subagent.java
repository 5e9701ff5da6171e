package dev.skill.agents.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Limits;
import dev.skill.core.tree.Content;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A helper with a prompt and tools of its own, to which an agent hands a task.
 *
 * @param model nothing where it uses its parent's
 * @param claudeKeys the further keys that Claude Code grants a plugin's subagent
 * @param dropped the keys that no agent gets, such as {@code permissionMode}
 */
public record Subagent(
        String name,
        String description,
        String prompt,
        ToolList tools,
        Optional<String> model,
        Map<String, JsonNode> claudeKeys,
        List<String> dropped) {
    private static final List<String> CLAUDE_KEYS =
            List.of("color", "effort", "maxTurns", "skills", "memory", "background", "isolation");
    private static final Set<String> READ_KEYS = Set.of(
            "name", "description", "developer_instructions", "tools", "disallowedTools", "readonly", "model", "mode");
    /** A file of one of these names would replace an agent's own, such as the mode in which OpenCode starts. */
    private static final Set<String> BUILT_IN = Set.of(
            "build",
            "plan",
            "general",
            "explore",
            "title",
            "summary",
            "compaction",
            "default",
            "worker",
            "explorer",
            "generalist",
            "general-purpose",
            "task");

    public Subagent {
        name = BUILT_IN.contains(name) ? name + "-agent" : name;
    }

    /** Markdown in any agent's dialect, or Codex's TOML. */
    public static Subagent read(Content content, String file, Limits limits) {
        ComponentFile source = ComponentFile.read(content, file, "developer_instructions", limits);
        if (source.fields().fields().isEmpty()) {
            throw ComponentFile.invalid(file, "has no frontmatter between `---` lines");
        }
        Map<String, JsonNode> claudeKeys = new LinkedHashMap<>();
        CLAUDE_KEYS.forEach(
                key -> source.fields().get(key).ifAny().ifPresent(value -> claudeKeys.put(key, value.node())));
        // Gemini takes no letter beyond ASCII.
        String name = source.text("name")
                .filter(text -> text.matches("(?s).*[A-Za-z0-9].*"))
                .orElseGet(source::stem)
                .replaceAll("\\P{ASCII}", "-");
        return new Subagent(
                source.safeName(name),
                source.description(),
                source.body(),
                ToolList.read(source),
                source.fields().get("model").stringIfAny().filter(model -> !model.matches("\\s*|inherit")),
                claudeKeys,
                source.keysBesides(READ_KEYS).stream()
                        .filter(key -> !CLAUDE_KEYS.contains(key))
                        .toList());
    }

    public Subagent named(String installed) {
        return new Subagent(installed, description, prompt, tools, model, claudeKeys, dropped);
    }
}
