package dev.skill.agents.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Limits;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A prompt that the user invokes by name.
 *
 * @param keys the further keys that its skill keeps
 * @param dropped the keys that it does not, such as {@code hooks}
 */
public record Command(String name, String description, String body, Map<String, JsonNode> keys, List<String> dropped) {
    private static final String HINT = "argument-hint";
    private static final List<String> KEPT =
            List.of(HINT, "arguments", "allowed-tools", "model", "effort", "context", "agent");
    private static final Set<String> READ_KEYS = Set.of("name", "description", "prompt", "disable-model-invocation");
    private static final Pattern ARGUMENTS = Pattern.compile("\\$(ARGUMENTS|\\d\\b)");

    /** It names no placeholder as it is written, since agents that fill them in would fill in this one too. */
    private static final String ABOUT_ARGUMENTS = """
            > The arguments are what the user wrote after this command's name. If a dollar sign before the word \
            ARGUMENTS is still in the text below, it stands for all of them; before a digit, for one of them in order.

            """;

    /** Markdown, which needs no frontmatter, or Gemini's TOML. A command is invoked by its file's name. */
    public static Command read(Content content, String file, Limits limits) {
        ComponentFile source = ComponentFile.read(content, file, "prompt", limits);
        Map<String, JsonNode> keys = new LinkedHashMap<>();
        KEPT.forEach(key -> source.fields().get(key).ifAny().ifPresent(value -> keys.put(key, value.node())));
        return new Command(
                source.safeName(source.stem()),
                source.description(),
                ComponentFile.hasEnding(file, ".toml") ? fromGemini(source.body()) : source.body(),
                keys,
                source.keysBesides(READ_KEYS).stream()
                        .filter(key -> !KEPT.contains(key))
                        .toList());
    }

    private static String fromGemini(String prompt) {
        return prompt.replace("{{args}}", "$ARGUMENTS")
                .replaceAll("!\\{([^{}`\\n]++)}", "!`$1`")
                .replaceAll("@\\{([^{}\\s]++)}", "@$1");
    }

    public Command named(String installed) {
        return new Command(installed, description, body, keys, dropped);
    }

    /** The skill that the user alone invokes. A lock holds the hash of these bytes, so they must never change. */
    public FileTree asSkill() {
        Header header = new Header()
                .text("name", name)
                .text("description", Words.shortened(description, SkillDocument.LONGEST_DESCRIPTION));
        keys.forEach((key, value) -> {
            if (key.equals(HINT)) {
                header.text(key, value.asText());
            } else {
                header.value(key, value);
            }
        });
        header.raw("disable-model-invocation", "true");
        return FileTree.ofTexts(Map.of(
                SkillDocument.FILE,
                header.above((ARGUMENTS.matcher(body).find() ? ABOUT_ARGUMENTS : "") + body),
                // Codex's way of saying that the model is not to invoke it.
                "agents/openai.yaml",
                "policy:\n  allow_implicit_invocation: false\n"));
    }
}
