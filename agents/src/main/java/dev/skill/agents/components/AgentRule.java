package dev.skill.agents.components;

import dev.skill.core.Limits;
import dev.skill.core.tree.Content;
import java.util.List;
import java.util.stream.Stream;

/**
 * Standing instructions. A rule that is not {@code always} on applies to its {@code paths}, or without any where its
 * description fits.
 */
public record AgentRule(String name, String description, List<String> paths, boolean always, String body) {
    public AgentRule {
        body = ComponentFile.tidy(body);
    }

    public static AgentRule always(String name, String body) {
        return new AgentRule(name, "", List.of(), true, body);
    }

    /** Claude Code's {@code .md}, Cursor's {@code .mdc} or Copilot's {@code .instructions.md}. */
    public static AgentRule read(Content content, String file, Limits limits) {
        ComponentFile source = ComponentFile.read(content, file, "prompt", limits);
        List<String> paths = Stream.of("paths", "globs", "applyTo")
                .flatMap(key -> source.list(key).stream())
                .distinct()
                .toList();
        if (paths.stream().flatMapToInt(String::chars).anyMatch(Character::isISOControl)) {
            throw ComponentFile.invalid(file, "has a path pattern with a control character");
        }
        boolean optIn = source.fields().get("alwaysApply").isPresent()
                || (!source.fields().fields().isEmpty()
                        && (ComponentFile.hasEnding(file, ".mdc")
                                || ComponentFile.hasEnding(file, ".instructions.md")));
        boolean always = source.isOn("alwaysApply")
                || paths.contains("**")
                || paths.contains("**/*")
                || (paths.isEmpty() && !optIn);
        return new AgentRule(
                source.safeName(source.stem()),
                source.text("description").orElse(""),
                always ? List.of() : paths,
                always,
                source.body());
    }

    public AgentRule named(String installed) {
        return new AgentRule(installed, description, paths, always, body);
    }
}
