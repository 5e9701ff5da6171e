package dev.skill.agents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.placement.Placement;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One of our hooks, for an agent that runs a command named in a JSON file. Ours are known by their command alone. */
record CommandHook(Adapter adapter, Scope scope, HookEvent event) {
    /** Gemini takes a shell's "command not found" for a denial. {@code exit 0} means the same to sh and to PowerShell. */
    String command() {
        return "agent-skill hook " + adapter + " " + event + "; exit 0";
    }

    int seconds() {
        return event == HookEvent.STOP ? 600 : 30;
    }

    /** A new entry, which for an edit is limited to the tools that this pattern matches. */
    ObjectNode entry(String editTools) {
        return event == HookEvent.EDIT ? Json.object().put("matcher", editTools) : Json.object();
    }

    /** In Claude Code's format, which is Codex's too. */
    Placement.Element asClaude(Optional<String> ifOthersMove) {
        ObjectNode entry = entry("Edit|Write");
        entry.putArray("hooks")
                .addObject()
                .put("type", "command")
                .put("command", command())
                .put("timeout", seconds());
        return placed(event.choose("UserPromptSubmit", "PostToolUse", "Stop"), entry, Map.of(), ifOthersMove);
    }

    /** In a file that must say {@code "version": 1}. */
    Placement.Element versioned(String eventName, ObjectNode entry) {
        return placed(eventName, entry, Map.of("version", IntNode.valueOf(1)), Optional.empty());
    }

    Placement.Element placed(
            String eventName, ObjectNode entry, Map<String, JsonNode> defaults, Optional<String> ifOthersMove) {
        return new Placement.Element(
                adapter.hookFile(scope),
                adapter.displayName() + "'s hooks",
                List.of("hooks", eventName),
                entry,
                CommandHook::isOurs,
                "hooks",
                defaults,
                ifOthersMove);
    }

    /** Claude Code's answer to an edit. Codex fails the hook on any key that it does not know. */
    static String addedContext(String eventName, String text) {
        return "{\"hookSpecificOutput\":{\"hookEventName\":\"" + eventName + "\",\"additionalContext\":"
                + Json.quote(text) + "}}";
    }

    /** What Claude Code, Codex and Gemini show to the user, and not to the model. */
    static String systemMessage(String text) {
        return "{\"systemMessage\":" + Json.quote(text) + "}";
    }

    private static boolean isOurs(JsonNode hook) {
        return hook.path(hook.has("bash") ? "bash" : "command")
                .asText()
                .matches("agent-skill hook [a-z-]+ (start|edit|stop)(; exit 0)?");
    }
}
