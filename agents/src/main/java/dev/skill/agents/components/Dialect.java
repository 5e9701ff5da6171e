package dev.skill.agents.components;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A family of formats: one agent's, or that of the Agent Plugins specification. */
public enum Dialect {
    CLAUDE("claude-code"),
    CODEX("codex"),
    CURSOR("cursor"),
    GEMINI("gemini-cli"),
    COPILOT("github-copilot"),
    OPENCODE("opencode"),
    AGENT_PLUGINS("");

    private final String agentId;

    Dialect(String agentId) {
        this.agentId = agentId;
    }

    /** Nothing for an agent of which only the skills folder is known. */
    public static Optional<Dialect> of(String agentId) {
        return Stream.of(values())
                .filter(dialect -> dialect.agentId.equals(agentId))
                .findFirst();
    }

    /** In this enum's order, whatever the agents' is. */
    static List<Dialect> of(List<Agent> agents) {
        return agents.stream()
                .flatMap(agent -> of(agent.id()).stream())
                .distinct()
                .sorted()
                .toList();
    }

    Agent agent() {
        return Agents.named(agentId);
    }

    String displayName() {
        return agent().displayName();
    }
}
