package dev.skill.checks.hooks;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.json.Json;
import org.jspecify.annotations.Nullable;

/** The agents that have hooks, and how each wants to be answered. */
public enum HookAgent {
    CLAUDE("claude-code", "claude"),
    CODEX("codex", "codex"),
    CURSOR("cursor", "cursor"),
    GEMINI("gemini-cli", "gemini"),
    COPILOT("github-copilot", "copilot"),
    OPENCODE("opencode", "opencode");

    private final String id;
    private final String shortName;

    HookAgent(String id, String shortName) {
        this.id = id;
        this.shortName = shortName;
    }

    public static @Nullable HookAgent find(String name) {
        for (HookAgent agent : values()) {
            if (agent.id.equalsIgnoreCase(name) || agent.shortName.equalsIgnoreCase(name)) {
                return agent;
            }
        }
        return null;
    }

    /** Its row in the table of agents. */
    public Agent agent() {
        return Agents.named(id);
    }

    public String displayName() {
        return agent().displayName();
    }

    /** Copilot and Cursor also run the hooks in Claude Code's settings; this is who really called. */
    HookAgent caller(Payload payload, Environment environment) {
        if (this != CLAUDE) {
            return this;
        }
        if (payload.isCursors()) {
            return CURSOR;
        }
        return environment.variables().containsKey("COPILOT_PROJECT_DIR") ? COPILOT : CLAUDE;
    }

    /** Adds the text to an edit's result. Codex fails the hook on any key that it does not know. */
    String afterEdit(String text) {
        String quoted = Json.quote(text);
        return switch (this) {
            case CLAUDE, CODEX, GEMINI ->
                "{\"hookSpecificOutput\":{\"hookEventName\":\"" + (this == GEMINI ? "AfterTool" : "PostToolUse")
                        + "\",\"additionalContext\":" + quoted + "}}";
            case COPILOT, OPENCODE -> "{\"additionalContext\":" + quoted + "}";
            case CURSOR -> "{\"additional_context\":" + quoted + "}";
        };
    }

    /** Sends the model back to work with this text. */
    String beforeStopping(String text) {
        return (this == CURSOR ? "{\"followup_message\":" : "{\"decision\":\"block\",\"reason\":") + Json.quote(text)
                + "}";
    }

    @Override
    public String toString() {
        return id;
    }
}
