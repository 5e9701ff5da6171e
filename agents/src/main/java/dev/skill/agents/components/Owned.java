package dev.skill.agents.components;

/** A component, and the name of its package. */
public record Owned<T>(String owner, T component) {}
