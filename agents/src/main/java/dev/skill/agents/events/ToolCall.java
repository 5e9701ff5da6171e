package dev.skill.agents.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.AgentTool;
import dev.skill.agents.components.Dialect;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A call of a tool, with its name and arguments as the agent gave them. */
record ToolCall(String name, JsonNode input) {
    private static final Set<AgentTool> OF_ONE_FILE = Set.of(AgentTool.READ, AgentTool.WRITE, AgentTool.EDIT);
    private static final Map<String, String> CLAUDES_KEYS = Map.of(
            "filePath", "file_path",
            "file_text", "content",
            "old_str", "old_string",
            "oldString", "old_string",
            "new_str", "new_string",
            "newString", "new_string",
            "replaceAll", "replace_all",
            "cmd", "command");

    /** Copilot may send the arguments as JSON in a string. */
    static ToolCall in(ObjectNode payload) {
        JsonNode input = payload.path(payload.has("toolArgs") ? "toolArgs" : "tool_input");
        return new ToolCall(
                payload.path(payload.has("toolName") ? "toolName" : "tool_name").asText(),
                Optional.of(input.asText())
                        .filter(text -> text.startsWith("{"))
                        .flatMap(text -> SkillException.quietly(
                                () -> Json.parse(text, "arguments").node()))
                        .orElse(input));
    }

    /**
     * The calls that Claude Code would have made for the same work: one, or for a patch one for each file.
     *
     * @param servers the names of the MCP servers that are known, by which a tool's name is parted from its server's
     */
    List<ToolCall> asClaude(Dialect caller, Path folder, List<String> servers) {
        if (caller == Dialect.CLAUDE) {
            return List.of(this);
        }
        List<ToolCall> ofPatch = patch().map(text -> Patch.calls(text, folder)).orElse(List.of());
        if (!ofPatch.isEmpty()) {
            return ofPatch;
        }
        Optional<AgentTool> tool = AgentTool.called(name);
        if (tool.isEmpty()) {
            return List.of(new ToolCall(ofServer(caller, servers), input));
        }
        ObjectNode renamed = Json.object();
        input.properties().forEach(field -> renamed.set(claudesKey(field.getKey()), field.getValue()));
        if (renamed.path("file_path").isTextual()) {
            renamed.put(
                    "file_path",
                    Patch.absolute(folder, renamed.path("file_path").asText()));
        }
        return List.of(new ToolCall(tool.get().claudeName(), renamed));
    }

    /** The agent's own arguments with a hook's changes, which are in Claude Code's words. A patch cannot be changed so. */
    Optional<ObjectNode> changedBy(ObjectNode changes, Dialect caller) {
        if (caller == Dialect.CLAUDE) {
            return Optional.of(changes);
        }
        if (patch().isPresent() || !(input instanceof ObjectNode own)) {
            return Optional.empty();
        }
        ObjectNode changed = own.deepCopy();
        changes.properties()
                .forEach(change -> changed.set(
                        own.propertyStream()
                                .map(Map.Entry::getKey)
                                .filter(key -> claudesKey(key).equals(change.getKey()))
                                .findFirst()
                                .orElse(change.getKey()),
                        change.getValue()));
        return Optional.of(changed);
    }

    /** Whether Claude Code's {@code TOOL} or {@code TOOL(PATTERN)} is about this call, or about one of its commands. */
    boolean fits(String condition, Path folder) {
        String[] parts = condition.split("\\(|\\)$", 3);
        if (!parts[0].equals(name) || parts.length < 2) {
            return parts[0].equals(name);
        }
        String pattern = condition.substring(parts[0].length() + 1).replaceFirst("\\)$", "");
        String path = input.path("file_path").asText();
        Stream<String> subjects = input.has("command")
                ? Stream.of(input.path("command").asText().split("&&|[;|\\n]|\\$\\("))
                        .map(command -> command.strip().replaceFirst("^(\\w+=\\S* +)++", "") + " ")
                : Stream.of(
                        path, path.replace(folder + "/", ""), input.path("url").asText());
        String wild = pattern.replaceFirst(":\\*$", " *").replace("**/", "*");
        return subjects.anyMatch(subject -> isLike(subject, wild) || isLike(subject.strip(), wild));
    }

    private static boolean isLike(String text, String wild) {
        String[] pieces = wild.split("\\*", -1);
        int at = text.startsWith(pieces[0]) ? pieces[0].length() : -1;
        for (int i = 1; i < pieces.length - 1 && at >= 0; i++) {
            int found = text.indexOf(pieces[i], at);
            at = found < 0 ? -1 : found + pieces[i].length();
        }
        return pieces.length == 1
                ? text.equals(wild)
                : at >= 0 && text.substring(at).endsWith(pieces[pieces.length - 1]);
    }

    private String claudesKey(String key) {
        Optional<AgentTool> tool = AgentTool.called(name);
        if (key.equals("path") && tool.filter(OF_ONE_FILE::contains).isPresent()) {
            return "file_path";
        }
        return tool.isPresent() ? CLAUDES_KEYS.getOrDefault(key, key) : key;
    }

    private Optional<String> patch() {
        return Stream.of(input, input.path("command"), input.path("input"), input.path("patchText"))
                .map(JsonNode::asText)
                .filter(text -> text.stripLeading().startsWith("*** Begin Patch"))
                .findFirst();
    }

    /** Gemini says {@code mcp_SERVER_TOOL}, Copilot {@code SERVER-TOOL}, OpenCode {@code SERVER_TOOL} and Cursor {@code MCP:TOOL}. */
    private String ofServer(Dialect caller, List<String> servers) {
        if (name.startsWith("MCP:")) {
            return "mcp__" + (servers.size() == 1 ? servers.get(0) : "server") + "__" + name.substring("MCP:".length());
        }
        if (name.startsWith("mcp__")
                || caller == Dialect.CODEX
                || (caller == Dialect.GEMINI && !name.startsWith("mcp_"))) {
            return name;
        }
        String separator = caller == Dialect.COPILOT ? "-" : "_";
        String bare = name.replaceFirst("^mcp_", "");
        int end = servers.stream()
                .filter(server -> bare.startsWith(server + separator))
                .mapToInt(String::length)
                .max()
                .orElse(bare.indexOf(separator));
        return end <= 0 ? name : "mcp__" + bare.substring(0, end) + "__" + bare.substring(end + 1);
    }
}
