package dev.skill.operations.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.components.PluginServer;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.lockfile.plugin.PluginContents;
import dev.skill.lockfile.plugin.PluginFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A plugin's hooks and servers, as a lock holds them. */
record PluginCommands(List<PluginHook> hooks, ObjectNode servers) {
    /** {@code root} is the plugin's folder, from the project's root. */
    static PluginCommands read(PluginContents contents, String root, Consumer<String> skipped) {
        JsonValue options = contents.manifest().own().get("userConfig");
        Dialect dialect =
                contents.manifest().format() == PluginFormat.AGENT_PLUGINS ? Dialect.AGENT_PLUGINS : Dialect.CLAUDE;
        return new PluginCommands(
                each(
                        contents.hooks(),
                        skipped,
                        events -> PluginHook.read(events, skipped).stream()
                                .map(hook -> hook.in(root).withOptions(options))),
                PluginServer.toJson(each(
                        contents.servers(),
                        skipped,
                        file -> PluginServer.read(file, dialect, skipped).stream()
                                .map(server -> server.in(root).withOptions(options)))));
    }

    private static <T> List<T> each(
            List<JsonValue> documents, Consumer<String> skipped, Function<JsonValue, Stream<T>> read) {
        List<T> all = new ArrayList<>();
        for (JsonValue document : documents) {
            try {
                all.addAll(read.apply(document).toList());
            } catch (SkillException e) {
                e.rethrowUnlessRefusal();
                skipped.accept(e.getMessage());
            }
        }
        return all;
    }
}
