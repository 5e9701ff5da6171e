package dev.skill.client.migrate;

/** Something in another tool's {@code file} that was not imported, and why. */
public record SkippedEntry(String name, String file, String reason) {}
