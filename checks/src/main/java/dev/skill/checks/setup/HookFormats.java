package dev.skill.checks.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.hooks.HookAgent;
import dev.skill.checks.hooks.HookEvent;
import dev.skill.core.json.Json;
import java.util.List;
import java.util.regex.Pattern;

/** How the five agents with command hooks spell them. */
final class HookFormats {
    private static final Pattern OURS = Pattern.compile("agent-skill hook [a-z-]+ (start|edit|stop)(; exit 0)?");
    private static final int SECONDS = 30;
    private static final int SECONDS_AT_STOP = 600;

    private HookFormats() {}

    static String eventName(HookAgent agent, HookEvent event) {
        List<String> names = switch (agent) {
            case CLAUDE, CODEX -> List.of("UserPromptSubmit", "PostToolUse", "Stop");
            case CURSOR -> List.of("beforeSubmitPrompt", "afterFileEdit", "stop");
            case GEMINI -> List.of("BeforeAgent", "AfterTool", "AfterAgent");
            case COPILOT -> List.of("userPromptSubmitted", "postToolUse", "agentStop");
            case OPENCODE -> List.of("chat.message", "tool.execute.after", "session.idle");
        };
        return switch (event) {
            case START -> names.get(0);
            case EDIT -> names.get(1);
            case STOP -> names.get(2);
        };
    }

    static boolean hasVersion(HookAgent agent) {
        return agent == HookAgent.CURSOR || agent == HookAgent.COPILOT;
    }

    /** An element of the event's list. */
    static ObjectNode entry(HookAgent agent, HookEvent event) {
        // Gemini takes a shell's "command not found" for a denial. `exit 0` means the same to sh and to PowerShell.
        String command = "agent-skill hook " + agent + " " + event + "; exit 0";
        int seconds = event == HookEvent.STOP ? SECONDS_AT_STOP : SECONDS;
        ObjectNode entry = Json.object();
        if (agent == HookAgent.CURSOR) {
            return entry.put("command", command).put("timeout", seconds);
        }
        if (event == HookEvent.EDIT) {
            entry.put("matcher", editTools(agent));
        }
        if (agent == HookAgent.COPILOT) {
            return entry.put("type", "command")
                    .put("bash", command)
                    .put("powershell", command)
                    .put("timeoutSec", seconds);
        }
        ObjectNode hook = entry.putArray("hooks").addObject();
        if (agent == HookAgent.GEMINI) {
            hook.put("name", "skill-" + event);
        }
        hook.put("type", "command")
                .put("command", command)
                .put("timeout", agent == HookAgent.GEMINI ? seconds * 1000 : seconds);
        return entry;
    }

    static boolean isOurs(JsonNode hook) {
        return OURS.matcher(hook.path(hook.has("bash") ? "bash" : "command").asText())
                .matches();
    }

    private static String editTools(HookAgent agent) {
        return switch (agent) {
            case GEMINI -> "^(write_file|replace)$";
            case COPILOT -> "edit|create|apply_patch|str_replace_editor";
            default -> "Edit|Write";
        };
    }
}
