package dev.skill.agents.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.PluginEvent;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What hooks said, in no agent's words. A text is empty where they said none.
 *
 * @param context for the model
 * @param message for the user
 * @param halts whether the whole turn is to end
 * @param input the tool's new arguments, in Claude Code's words
 * @param specific all of {@code hookSpecificOutput}, some of which only Claude Code can take
 */
public record HookAnswer(
        Decision decision,
        String reason,
        String context,
        String message,
        boolean halts,
        Optional<ObjectNode> input,
        ObjectNode specific) {
    /** The later one wins. */
    public enum Decision {
        NONE,
        ALLOW,
        ASK,
        BLOCK
    }

    public static HookAnswer none() {
        return new HookAnswer(Decision.NONE, "", "", "", false, Optional.empty(), Json.object());
    }

    /** Of a hook that exited with 2. */
    public static HookAnswer blocking(String reason) {
        return new HookAnswer(Decision.BLOCK, reason.strip(), "", "", false, Optional.empty(), Json.object());
    }

    /** Of a hook that succeeded. Agents' keys do not clash, so one reader takes every dialect. */
    public static HookAnswer printed(String text, PluginEvent event) {
        boolean opens = event == PluginEvent.SESSION_START || event == PluginEvent.USER_PROMPT_SUBMIT;
        JsonNode json = SkillException.quietly(() -> Json.parse(text, "answer").node())
                .filter(JsonNode::isObject)
                .orElseGet(() -> Json.object().put("additionalContext", opens ? text : ""));
        ObjectNode specific = json.path("hookSpecificOutput") instanceof ObjectNode object ? object : Json.object();
        boolean halts = !json.path("continue").asBoolean(true);
        String followUp = first(json.path("followup_message"));
        String word = first(
                specific.path("permissionDecision"),
                json.path("permissionDecision"),
                json.path("permission"),
                json.path("decision"));
        Decision decision = switch (word) {
            case "deny", "block" -> Decision.BLOCK;
            case "ask" -> Decision.ASK;
            case "allow", "approve" -> Decision.ALLOW;
            default -> followUp.isEmpty() ? Decision.NONE : Decision.BLOCK;
        };
        boolean precedes = event == PluginEvent.PRE_TOOL_USE || event == PluginEvent.USER_PROMPT_SUBMIT;
        return new HookAnswer(
                halts && precedes ? Decision.BLOCK : decision,
                first(
                        specific.path("permissionDecisionReason"),
                        json.path("permissionDecisionReason"),
                        json.path("reason"),
                        json.path("followup_message"),
                        json.path("agent_message"),
                        json.path("stopReason"),
                        json.path("user_message")),
                first(
                        specific.path("additionalContext"),
                        json.path("additionalContext"),
                        json.path("additional_context")),
                first(json.path("systemMessage")),
                halts,
                Stream.of(
                                specific.path("updatedInput"),
                                specific.path("tool_input"),
                                json.path("modifiedArgs"),
                                json.path("updated_input"))
                        .filter(JsonNode::isObject)
                        .map(ObjectNode.class::cast)
                        .findFirst(),
                specific);
    }

    /** Both answers as one. Only the reasons for the decision that wins are kept. */
    public HookAnswer and(HookAnswer other) {
        int order = decision.compareTo(other.decision);
        return new HookAnswer(
                order >= 0 ? decision : other.decision,
                order == 0 ? joined(reason, other.reason) : order > 0 ? reason : other.reason,
                joined(context, other.context),
                joined(message, other.message),
                halts || other.halts,
                other.input.or(() -> input),
                specific.deepCopy().setAll(other.specific));
    }

    /** Whether it keeps the agent from going on as it meant to. */
    public boolean objects() {
        return decision.compareTo(Decision.ASK) >= 0 || halts;
    }

    static String joined(String one, String other) {
        return one.equals(other) ? one : (one + "\n\n" + other).strip();
    }

    private static String first(JsonNode... values) {
        return Stream.of(values)
                .filter(JsonNode::isTextual)
                .map(value -> value.asText().strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }
}
