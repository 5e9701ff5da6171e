package dev.skill.agents.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.AgentTool;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.components.PluginHook;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An agent's call at an event. Translating only adds to its payload and renames tools, so a hook that knows several agents
 * still finds each one's fields.
 *
 * @param folder where the agent is working
 */
public record EventCall(Dialect caller, PluginEvent event, ObjectNode payload, Path folder) {
    /** Claude Code's fields, and other agents' names for them. */
    private static final Map<String, List<String>> FIELDS = Map.of(
            "session_id", List.of("sessionId", "conversation_id"),
            "transcript_path", List.of("transcriptPath"),
            "tool_response", List.of("toolResult", "tool_result", "tool_output"),
            "last_assistant_message", List.of("prompt_response"),
            "agent_type", List.of("agentName", "subagent_type"));

    private static final Map<String, String> COPILOTS_KEYS =
            Map.of("file_path", "path", "content", "file_text", "old_string", "old_str", "new_string", "new_str");

    /**
     * What the hook reads on stdin, for each time that it runs: never if it does not match, and for a patch once a file.
     *
     * @param servers the names of its plugin's MCP servers
     */
    public List<ObjectNode> payloadsFor(PluginHook hook, List<String> servers) {
        // Copilot takes the task of a subagent for a prompt, and its end for that of a turn.
        if (payload.has("parentAgentId") && (event == PluginEvent.USER_PROMPT_SUBMIT || event == PluginEvent.STOP)) {
            return List.of();
        }
        ObjectNode common = common();
        if (!event.isAboutTool()) {
            JsonNode subject = common.path(event.matchedField());
            return !subject.isTextual() || matches(hook, subject.asText()) ? List.of(spoken(hook, common)) : List.of();
        }
        ToolCall own = ToolCall.in(payload);
        List<ToolCall> calls = own.asClaude(caller, folder, servers).stream()
                .filter(call ->
                        matches(hook, call.name()) || matches(hook, nameFor(hook, call)) || matches(hook, own.name()))
                .filter(call -> hook.condition().isEmpty() || call.fits(hook.condition(), folder))
                .toList();
        return calls.stream()
                .map(call -> spoken(hook, withTool(common.deepCopy(), hook, call)))
                .toList();
    }

    private ObjectNode common() {
        ObjectNode common =
                payload.deepCopy().put("hook_event_name", event.toString()).put("cwd", folder.toString());
        FIELDS.forEach((field, others) ->
                others.stream().filter(payload::has).forEach(other -> common.putIfAbsent(field, payload.get(other))));
        if (event == PluginEvent.SESSION_START && common.path("source").asText().matches("|new")) {
            common.put("source", "startup");
        }
        if ((event == PluginEvent.STOP || event == PluginEvent.SUBAGENT_STOP) && !common.has("stop_hook_active")) {
            common.put("stop_hook_active", payload.path("loop_count").asInt() > 0);
        }
        return common;
    }

    private ObjectNode withTool(ObjectNode json, PluginHook hook, ToolCall call) {
        json.put("tool_name", nameFor(hook, call))
                .set("tool_input", call.input().isMissingNode() ? json.objectNode() : call.input());
        if (hook.dialect() == Dialect.COPILOT && !json.has("toolName")) {
            ObjectNode arguments = json.put("toolName", nameFor(hook, call)).putObject("toolArgs");
            call.input()
                    .properties()
                    .forEach(field -> arguments.set(
                            COPILOTS_KEYS.getOrDefault(field.getKey(), field.getKey()), field.getValue()));
        } else if (hook.dialect() == Dialect.CURSOR) {
            // Its events for one tool have these at the top.
            Stream.of("command", "file_path")
                    .filter(call.input()::has)
                    .forEach(key -> json.set(key, call.input().get(key)));
        }
        return json;
    }

    /** With the fields that the hook's own agent would have sent. */
    private ObjectNode spoken(PluginHook hook, ObjectNode json) {
        if (hook.dialect() == Dialect.CLAUDE) {
            return json;
        }
        json.put("hook_event_name", event.nameIn(hook.dialect()).orElse(event.toString()));
        FIELDS.forEach((field, others) -> Optional.ofNullable(json.get(field))
                .ifPresent(value -> others.forEach(other -> json.putIfAbsent(other, value))));
        if (hook.dialect() == Dialect.CURSOR) {
            json.putIfAbsent("workspace_roots", json.arrayNode().add(folder.toString()));
            if (json.has("stop_hook_active")) {
                json.putIfAbsent("status", json.textNode("completed"));
                json.putIfAbsent(
                        "loop_count",
                        json.numberNode(json.path("stop_hook_active").asInt()));
            }
        }
        return json;
    }

    private static String nameFor(PluginHook hook, ToolCall call) {
        return hook.dialect() == Dialect.CLAUDE
                ? call.name()
                : AgentTool.called(call.name())
                        .map(tool -> tool.calledBy(hook.dialect()))
                        .orElse(call.name());
    }

    /** As in Claude Code, plain names are compared whole, and anything else is searched for as a regular expression. */
    private static boolean matches(PluginHook hook, String subject) {
        String matcher = hook.matcher();
        if (matcher.matches("[\\w|, -]+")) {
            List<String> names = List.of(matcher.split(" *[|,] *"));
            return names.contains(subject) || (subject.equals("Agent") && names.contains("Task"));
        }
        return Pattern.compile(matcher).matcher(subject).find();
    }
}
