package dev.skill.agents.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.events.HookAnswer.Decision;
import dev.skill.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Hooks' answer in the calling agent's words. Codex fails a hook on any key that it does not expect at the event, so only
 * what the agent takes there is written.
 */
public final class EventReply {
    private final Dialect agent;
    private final PluginEvent event;
    private final HookAnswer answer;
    private final String reason;
    private final ObjectNode json = Json.object();
    private final List<String> lost = new ArrayList<>();

    public EventReply(EventCall call, HookAnswer answer) {
        this.agent = call.caller();
        this.event = call.event();
        this.answer = answer;
        this.reason = answer.reason().isEmpty() ? "A plugin's hook objects, and gives no reason." : answer.reason();
        if (agent == Dialect.CLAUDE && !answer.specific().isEmpty()) {
            specific().setAll(answer.specific().deepCopy().remove(List.of("hookEventName", "tool_input")));
        }
        String context = answer.context();
        boolean blocks = answer.decision() == Decision.BLOCK;
        if (event == PluginEvent.PRE_TOOL_USE) {
            beforeTool(call);
        } else if (blocks && event == PluginEvent.POST_TOOL_USE && agent != Dialect.CLAUDE) {
            // To block here would replace the tool's result, where Claude Code adds to it.
            context = HookAnswer.joined(reason, context);
        } else if (blocks && !(answer.halts() && event != PluginEvent.USER_PROMPT_SUBMIT)) {
            block();
        }
        addContext(context);
        if (answer.halts() && (agent == Dialect.CLAUDE || agent == Dialect.GEMINI)) {
            json.put("continue", false).put("stopReason", reason);
        }
        if (!answer.message().isEmpty() && agent != Dialect.COPILOT && agent != Dialect.CURSOR) {
            json.put("systemMessage", answer.message());
        }
    }

    /** Empty if there is nothing to say. */
    public String text() {
        return json.isEmpty() ? "" : Json.compact(json);
    }

    /** The parts of the answer that the agent has no way of taking at this event. */
    public List<String> lost() {
        return List.copyOf(lost);
    }

    /** An agent that cannot ask its user denies. Only Claude Code lets a hook skip its own question. */
    private void beforeTool(EventCall call) {
        boolean asks = answer.decision() == Decision.ASK && (agent == Dialect.CLAUDE || agent == Dialect.COPILOT);
        if (answer.objects()) {
            permit(asks ? "ask" : "deny");
        } else if (answer.decision() == Decision.ALLOW && agent == Dialect.CLAUDE) {
            specific().put("permissionDecision", "allow");
        }
        if (answer.input().isEmpty() || (answer.objects() && !asks)) {
            return;
        }
        Optional<ObjectNode> input =
                ToolCall.in(call.payload()).changedBy(answer.input().get(), agent);
        if (input.isEmpty()) {
            lost.add("changed arguments");
            return;
        }
        switch (agent) {
            case CLAUDE -> specific().set("updatedInput", input.get());
            case CODEX -> specific().put("permissionDecision", "allow").set("updatedInput", input.get());
            case GEMINI -> specific().set("tool_input", input.get());
            case CURSOR -> json.set("updated_input", input.get());
            default -> json.set("modifiedArgs", input.get());
        }
    }

    private void permit(String word) {
        switch (agent) {
            case CLAUDE, CODEX -> specific().put("permissionDecision", word).put("permissionDecisionReason", reason);
            case COPILOT -> json.put("permissionDecision", word).put("permissionDecisionReason", reason);
            case CURSOR ->
                json.put("permission", word).put("user_message", reason).put("agent_message", reason);
            default -> json.put("decision", word).put("reason", reason);
        }
    }

    private void block() {
        boolean stops = event == PluginEvent.STOP || event == PluginEvent.SUBAGENT_STOP;
        boolean prompts = event == PluginEvent.USER_PROMPT_SUBMIT;
        if (event == PluginEvent.PERMISSION_REQUEST) {
            specific().putObject("decision").put("behavior", "deny").put("message", reason);
        } else if (agent == Dialect.CURSOR && stops) {
            json.put("followup_message", reason);
        } else if (agent == Dialect.CURSOR && prompts) {
            json.put("continue", false).put("user_message", reason);
        } else if (stops || prompts || (agent == Dialect.CLAUDE && event != PluginEvent.SESSION_START)) {
            json.put("decision", "block").put("reason", reason);
        } else {
            lost.add("a block");
        }
    }

    private void addContext(String context) {
        if (context.isEmpty()) {
            return;
        }
        boolean taken = switch (event) {
            case SESSION_START, POST_TOOL_USE -> true;
            case USER_PROMPT_SUBMIT -> agent != Dialect.CURSOR;
            case PRE_TOOL_USE -> agent != Dialect.CURSOR && agent != Dialect.GEMINI;
            default -> agent == Dialect.CLAUDE;
        };
        if (!taken) {
            lost.add("added context");
        } else if (agent == Dialect.CURSOR) {
            json.put("additional_context", context);
        } else {
            (agent == Dialect.COPILOT || agent == Dialect.OPENCODE ? json : specific())
                    .put("additionalContext", context);
        }
    }

    private ObjectNode specific() {
        return json.withObjectProperty("hookSpecificOutput")
                .put("hookEventName", event.nameIn(agent).orElse(event.toString()));
    }
}
