package dev.skill.checks.mcp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.hooks.HookAgent;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How each agent spells a server. */
final class McpFormats {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Za-z_]\\w*)}");
    private static final String BEARER = "Bearer ";

    private McpFormats() {}

    /** Refuses a server that the agent's format cannot express. */
    static ObjectNode entry(HookAgent agent, McpServer.Transport transport) {
        if (transport instanceof McpServer.Local local) {
            return agent == HookAgent.CODEX ? codex(local) : local(agent, local);
        }
        McpServer.Remote remote = (McpServer.Remote) transport;
        return agent == HookAgent.CODEX ? codex(remote) : remote(agent, remote);
    }

    private static ObjectNode local(HookAgent agent, McpServer.Local local) {
        List<String> words =
                local.words().stream().map(word -> spelled(agent, word)).toList();
        ObjectNode entry = Json.object();
        if (agent == HookAgent.OPENCODE) {
            entry.put("type", "local").set("command", Json.strings(words));
            return withMap(entry, "environment", agent, local.variables());
        }
        entry.put("command", words.get(0)).set("args", Json.strings(words.subList(1, words.size())));
        return withMap(entry, "env", agent, local.variables());
    }

    private static ObjectNode remote(HookAgent agent, McpServer.Remote remote) {
        ObjectNode entry = Json.object();
        if (agent != HookAgent.CURSOR) {
            entry.put("type", agent == HookAgent.OPENCODE ? "remote" : remote.sse() ? "sse" : "http");
        }
        return withMap(entry.put("url", spelled(agent, remote.url())), "headers", agent, remote.headers());
    }

    private static ObjectNode withMap(ObjectNode entry, String key, HookAgent agent, Map<String, String> map) {
        map.forEach((name, value) -> entry.withObjectProperty(key).put(name, spelled(agent, value)));
        return entry;
    }

    private static String spelled(HookAgent agent, String text) {
        return switch (agent) {
            case CURSOR -> VARIABLE.matcher(text).replaceAll("\\${env:$1}");
            case OPENCODE -> VARIABLE.matcher(text).replaceAll("{env:$1}");
            default -> text;
        };
    }

    /** Codex fills in no variables, and can only pass one on whole. */
    private static ObjectNode codex(McpServer.Local local) {
        ObjectNode entry = Json.object().put("command", literal(local.command()));
        entry.set(
                "args",
                Json.strings(local.arguments().stream().map(McpFormats::literal).toList()));
        local.variables().forEach((name, value) -> {
            if (wholeVariable(value).equals(Optional.of(name))) {
                entry.withArrayProperty("env_vars").add(name);
            } else {
                entry.withObjectProperty("env").put(name, literal(value));
            }
        });
        return entry;
    }

    private static ObjectNode codex(McpServer.Remote remote) {
        if (remote.sse()) {
            throw SkillException.refused("unsupported", "Codex has no `sse` transport");
        }
        ObjectNode entry = Json.object().put("url", literal(remote.url()));
        remote.headers().forEach((name, value) -> {
            Optional<String> token = name.equalsIgnoreCase("Authorization") && value.startsWith(BEARER)
                    ? wholeVariable(value.substring(BEARER.length()))
                    : Optional.empty();
            if (token.isPresent()) {
                entry.put("bearer_token_env_var", token.get());
            } else if (wholeVariable(value).isPresent()) {
                entry.withObjectProperty("env_http_headers")
                        .put(name, wholeVariable(value).get());
            } else {
                entry.withObjectProperty("http_headers").put(name, literal(value));
            }
        });
        return entry;
    }

    private static Optional<String> wholeVariable(String text) {
        Matcher matcher = VARIABLE.matcher(text);
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    private static String literal(String text) {
        if (text.contains("${")) {
            throw SkillException.refused("unsupported", "Codex cannot fill in the variable in `" + text + "`");
        }
        return text;
    }
}
