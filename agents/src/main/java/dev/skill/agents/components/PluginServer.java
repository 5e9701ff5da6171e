package dev.skill.agents.components;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * An MCP server of a plugin.
 *
 * @param entry as a lock holds it: the shape of Claude Code's, with {@code cwd}, {@code root} and {@code options}
 */
public record PluginServer(String name, ObjectNode entry) {
    private static final Pattern FILE = Pattern.compile("\\.\\.?(/.*)?|[\\w/-]+\\.([cm]?[jt]s|py|rb|sh|jar|json)");

    /** A whole {@code .mcp.json}, or its servers alone. {@code skipped} is told of each that is left out. */
    public static List<PluginServer> read(JsonValue json, Dialect dialect, Consumer<String> skipped) {
        JsonValue table = json.get("mcpServers").isPresent() ? json.get("mcpServers") : json;
        List<PluginServer> servers = new ArrayList<>();
        table.fields().forEach((name, server) -> {
            try {
                if (!name.equals("$schema")) {
                    servers.add(new PluginServer(safeName(name, server), entry(server, dialect)));
                }
            } catch (SkillException e) {
                e.rethrowUnlessRefusal();
                skipped.accept(e.getMessage());
            }
        });
        return servers;
    }

    /** Claude Code makes the same of a server's name in the names of its tools. */
    private static String safeName(String name, JsonValue server) {
        String safe = name.replaceAll("[^\\w-]", "_");
        if (!safe.matches("[A-Za-z0-9].{0,63}")) {
            throw server.invalid("must be named with at most 64 letters, digits, `-` and `_`");
        }
        return safe;
    }

    private static ObjectNode entry(JsonValue server, Dialect dialect) {
        Optional<String> url = server.firstString("url", "httpUrl").filter(text -> !text.isBlank());
        if (server.get("command").isPresent() == url.isPresent()) {
            throw server.invalid("must have either `command` or `url`");
        }
        for (String key : List.of("headersHelper", "oauth")) {
            if (server.get(key).isPresent()) {
                throw server.get(key).invalid("is a way of signing in that agents do not share");
            }
        }
        return url.isPresent() ? remote(server, url.get()) : local(server, dialect);
    }

    private static ObjectNode remote(JsonValue server, String url) {
        String type = server.get("type").optionalString().orElse("http");
        if (!type.matches("http|streamable-http|sse")) {
            throw server.get("type").invalid("must be `http` or `sse`");
        }
        ObjectNode entry =
                Json.object().put("type", type.equals("sse") ? type : "http").put("url", PluginVariables.neutral(url));
        return with(entry, "headers", server.get("headers").fields());
    }

    private static ObjectNode local(JsonValue server, Dialect dialect) {
        String command = PluginVariables.neutral(server.get("command").string());
        boolean fromRoot = dialect == Dialect.AGENT_PLUGINS;
        ObjectNode entry = Json.object().put("command", fromRoot ? rooted(command) : command);
        List<String> arguments = server.get("args").items(item -> PluginVariables.neutral(item.scalar()));
        entry.set("args", Json.strings(arguments));
        server.get("cwd")
                .optional(PluginVariables::neutral)
                .map(PluginServer::rooted)
                // Such a server starts in its plugin's folder, which takes a shell and so is done only where it shows.
                .or(() -> Optional.of(PluginVariables.ROOT)
                        .filter(root -> fromRoot && arguments.stream().anyMatch(FILE.asMatchPredicate())))
                .ifPresent(folder -> entry.put("cwd", folder));
        return with(entry, "env", server.get("env").fields());
    }

    private static String rooted(String path) {
        return path.equals(".") || path.startsWith("./") ? PluginVariables.ROOT + path.substring(1) : path;
    }

    private static ObjectNode with(ObjectNode entry, String key, Map<String, JsonValue> texts) {
        texts.forEach((name, text) -> entry.withObjectProperty(key).put(name, PluginVariables.neutral(text.scalar())));
        return entry;
    }

    /** @param folder the plugin's, from the project's root */
    public PluginServer in(String folder) {
        return new PluginServer(name, entry.deepCopy().put("root", folder));
    }

    public PluginServer withOptions(JsonValue userConfig) {
        ObjectNode options = PluginVariables.options(userConfig);
        return options.isEmpty()
                ? this
                : new PluginServer(name, entry.deepCopy().set("options", options));
    }

    /** As a lock holds them. Of two with one name, the later wins. */
    public static ObjectNode toJson(List<PluginServer> servers) {
        ObjectNode json = Json.object();
        servers.forEach(server -> json.set(server.name, server.entry));
        return json;
    }
}
