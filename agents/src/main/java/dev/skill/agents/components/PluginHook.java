package dev.skill.agents.components;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A shell line that a plugin has run at an event.
 *
 * @param matcher empty where it runs every time
 * @param condition Claude Code's {@code if}, such as {@code Bash(git commit *)}; empty if there is none
 * @param dialect the agent for which it was written, whose payload it expects
 * @param root the plugin's folder, from the project's root
 * @param options by the variable of each option of the plugin: its {@code default}, or that it is {@code required}
 */
public record PluginHook(
        PluginEvent event,
        String matcher,
        String condition,
        String command,
        int seconds,
        Dialect dialect,
        String root,
        ObjectNode options) {

    /** A whole {@code hooks.json}, or its events alone, in any dialect. {@code skipped} is told of each entry that is left out. */
    public static List<PluginHook> read(JsonValue json, Consumer<String> skipped) {
        return new HooksFile(json, skipped).hooks();
    }

    public PluginHook in(String folder) {
        return new PluginHook(event, matcher, condition, command, seconds, dialect, folder, options);
    }

    public PluginHook withOptions(JsonValue userConfig) {
        return new PluginHook(
                event, matcher, condition, command, seconds, dialect, root, PluginVariables.options(userConfig));
    }

    /** As a lock holds them. */
    public static ArrayNode toJson(List<PluginHook> hooks) {
        ArrayNode array = Json.array();
        for (PluginHook hook : hooks) {
            ObjectNode json = array.addObject()
                    .put("event", hook.event.toString())
                    .put("matcher", hook.matcher)
                    .put("if", hook.condition)
                    .put("command", hook.command)
                    .put("timeout", hook.seconds)
                    .put("dialect", hook.dialect.name().toLowerCase(Locale.ROOT))
                    .put("root", hook.root)
                    .set("options", hook.options);
            json.removeIf(value ->
                    value.isContainerNode() ? value.isEmpty() : value.asText().isEmpty());
        }
        return array;
    }

    public static List<PluginHook> fromJson(JsonValue json) {
        return json.items(hook -> new PluginHook(
                PluginEvent.named(Dialect.CLAUDE, hook.get("event").string())
                        .orElseThrow(() -> hook.get("event").invalid("is not an event")),
                hook.get("matcher").optionalString().orElse(""),
                hook.get("if").optionalString().orElse(""),
                hook.get("command").string(),
                HooksFile.seconds(hook.get("timeout"), 1),
                Stream.of(Dialect.values())
                        .filter(dialect -> dialect.name()
                                .equalsIgnoreCase(hook.get("dialect").string()))
                        .findFirst()
                        .orElseThrow(() -> hook.get("dialect").invalid("is not a dialect")),
                hook.get("root").optionalString().orElse(""),
                hook.get("options").node() instanceof ObjectNode options ? options : Json.object()));
    }
}
