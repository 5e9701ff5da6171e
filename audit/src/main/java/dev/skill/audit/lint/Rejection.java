package dev.skill.audit.lint;

import dev.skill.agents.Agent;

/** An agent that would not load a skill, and why, in words that do not name the agent. */
public record Rejection(Agent agent, String reason) {}
