package dev.skill.agents;

import dev.skill.core.json.JsonValue;

/**
 * A skill that an agent finds.
 *
 * @param file its SKILL.md, as the user would write the path
 */
public record ListedSkill(String name, String description, JsonValue fields, String file) {
    /** Whether only the user may invoke it, in the agents that allow this. */
    public boolean isManual() {
        return field("disable-model-invocation").equalsIgnoreCase("true");
    }

    String field(String key) {
        return fields.get(key).stringIfAny().orElse("");
    }

    String asLine(String text) {
        return "- " + name + ": " + text + "\n";
    }

    String asXml(String location) {
        return "<skill>\n  <name>" + name + "</name>\n  <description>" + description + "</description>\n  <location>"
                + location + "</location>\n</skill>\n";
    }
}
