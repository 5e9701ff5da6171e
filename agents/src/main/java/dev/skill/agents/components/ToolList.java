package dev.skill.agents.components;

import dev.skill.core.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The tools that a subagent may use, in Claude Code's names.
 *
 * @param allowed nothing where it has all that its parent has
 */
public record ToolList(Optional<List<String>> allowed, List<String> denied) {
    private static final Pattern ITEM = Pattern.compile("[\\w*./:@-]++(\\([^\\n]*\\))?");
    private static final Pattern MCP = Pattern.compile("mcp__([A-Za-z0-9][\\w.-]*?)(?:__(\\*|[A-Za-z0-9][\\w.-]*))?");

    /** OpenCode's maps of tools and of permissions can only take a tool away here: to allow one would override the user. */
    static ToolList read(ComponentFile file) {
        List<String> denied = new ArrayList<>(names(file, "disallowedTools", file.list("disallowedTools")));
        Optional<List<String>> allowed = Optional.empty();
        JsonValue tools = file.fields().get("tools");
        if (tools.isPresent() && !tools.isObject()) {
            allowed = Optional.of(names(file, "tools", file.list("tools"))).filter(names -> !names.contains("*"));
        }
        for (JsonValue map : List.of(tools, file.fields().get("permission"))) {
            if (map.isObject() && isOff(map.get("*"))) {
                allowed = Optional.of(names(file, "tools", keys(map, false)));
            } else if (map.isObject()) {
                denied.addAll(names(file, "tools", keys(map, true)));
            }
        }
        if (file.isOn("readonly") || file.text("sandbox_mode").equals(Optional.of("read-only"))) {
            denied.addAll(List.of("Write", "Edit"));
        }
        return new ToolList(allowed, denied.stream().distinct().toList());
    }

    private static boolean isOff(JsonValue value) {
        return value.node().asText().matches("false|deny");
    }

    private static List<String> keys(JsonValue map, boolean off) {
        return map.fields().keySet().stream()
                .filter(key -> isOff(map.get(key)) == off)
                .toList();
    }

    private static List<String> names(ComponentFile file, String key, List<String> written) {
        return written.stream()
                .flatMap(item -> item.contains("(") ? Stream.of(item) : Stream.of(item.split("\\s+")))
                .flatMap(item -> {
                    if (!ITEM.matcher(item).matches()) {
                        throw file.fields().get(key).invalid("holds `" + item + "`, which is not the name of a tool");
                    }
                    return asClaude(item);
                })
                .distinct()
                .toList();
    }

    private static Stream<String> asClaude(String item) {
        List<AgentTool> known = Character.isUpperCase(item.charAt(0)) ? List.of() : AgentTool.listed(item);
        return known.isEmpty()
                ? Stream.of(item.replaceFirst("^([\\w.-]+)/([\\w.*-]+)$", "mcp__$1__$2")
                        .replaceFirst("^mcp_([^_]+)_(.+)$", "mcp__$1__$2"))
                : known.stream().map(AgentTool::claudeName);
    }

    boolean restricts() {
        return allowed.isPresent() || !denied.isEmpty();
    }

    /** Whether it has the tool, be it only for some arguments. */
    boolean allows(AgentTool tool) {
        return denied.stream().noneMatch(item -> AgentTool.called(item).equals(Optional.of(tool)))
                && allowed.map(items ->
                                items.stream().anyMatch(item -> toolOf(item).equals(Optional.of(tool))))
                        .orElse(true);
    }

    /** Whether an item is about some arguments alone, as {@code Bash(git *)} is, or takes away a server's tool. */
    boolean isFineGrained() {
        return Stream.concat(allowed.orElse(List.of()).stream(), denied.stream())
                        .anyMatch(item -> item.contains("("))
                || denied.stream().anyMatch(MCP.asMatchPredicate());
    }

    /** The allowed tools of MCP servers, each as the prefix, the server, the separator and the tool or a star. */
    List<String> ofServers(String prefix, String separator) {
        return allowed.orElse(List.of()).stream()
                .map(MCP::matcher)
                .filter(Matcher::matches)
                .map(match -> prefix + match.group(1) + separator + (match.group(2) == null ? "*" : match.group(2)))
                .toList();
    }

    /** The allowed tools that have no counterpart in other agents. */
    List<String> untranslatable() {
        return allowed.orElse(List.of()).stream()
                .filter(item -> toolOf(item).isEmpty() && !MCP.matcher(item).matches())
                .toList();
    }

    /** For the prompt of an agent that cannot enforce the list. */
    String inWords() {
        String only = allowed.map(items -> items.isEmpty()
                        ? "Use no tools."
                        : "Use only these tools, or your own that do the same: " + String.join(", ", items) + ".")
                .orElse("");
        String never = denied.isEmpty()
                ? ""
                : "Never use these tools, or any that do the same: " + String.join(", ", denied) + ".";
        return (only + " " + never).strip();
    }

    private static Optional<AgentTool> toolOf(String item) {
        return AgentTool.called(item.split("\\(", 2)[0]);
    }
}
