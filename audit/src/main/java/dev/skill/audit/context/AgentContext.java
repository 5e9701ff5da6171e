package dev.skill.audit.context;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agent;
import dev.skill.core.json.Json;
import java.util.List;
import java.util.OptionalInt;

/**
 * What one agent loads.
 *
 * @param window its context window, in tokens
 */
public record AgentContext(
        Agent agent,
        int window,
        List<ContextItem> always,
        List<ContextItem> onDemand,
        SkillList skillList,
        Saving saving) {
    /** How many disabled skills it passes over, and how many tokens that saves on every turn. */
    public record Saving(int skills, long tokens) {}

    /**
     * The list of skills, before the agent cuts it to its budget.
     *
     * @param budget in characters
     */
    public record SkillList(int skills, int characters, OptionalInt budget) {
        boolean isOverBudget() {
            return characters > budget.orElse(Integer.MAX_VALUE);
        }
    }

    public long alwaysTokens() {
        return always.stream().mapToLong(ContextItem::tokens).sum();
    }

    public long onDemandTokens() {
        return onDemand.stream().mapToLong(ContextItem::tokens).sum();
    }

    /** What may be loaded on every turn without a finding: 5% of the window. */
    public int budget() {
        return window / 20;
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("agent", agent.id())
                .put("window", window)
                .put("budget", budget())
                .put("alwaysTokens", alwaysTokens())
                .put("onDemandTokens", onDemandTokens());
        ObjectNode list =
                json.putObject("skillList").put("skills", skillList.skills()).put("characters", skillList.characters());
        skillList.budget().ifPresentOrElse(most -> list.put("budget", most), () -> list.putNull("budget"));
        json.putObject("disabled").put("skills", saving.skills()).put("savedTokens", saving.tokens());
        json.putArray("always").addAll(always.stream().map(ContextItem::toJson).toList());
        json.putArray("onDemand")
                .addAll(onDemand.stream().map(ContextItem::toJson).toList());
        return json;
    }
}
