package dev.skill.agents;

import dev.skill.agents.components.Command;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Content;
import java.util.Optional;

/**
 * A skill that an agent finds.
 *
 * @param file its SKILL.md, as the user would write the path
 */
public record ListedSkill(String name, String description, JsonValue fields, String file, String text) {
    /** Nothing for a skill that agents cannot use, which is for {@code lint} to report. */
    public static Optional<ListedSkill> parse(String text, String file, String folderName, Limits limits) {
        try {
            SkillDocument document = SkillDocument.parse(Content.of(text), file, limits);
            return document.description()
                    .map(description -> new ListedSkill(
                            document.name().orElse(folderName), description, document.fields(), file, text));
        } catch (SkillException e) {
            return Optional.empty();
        }
    }

    /** A file of {@code .claude/commands}, which is listed as a skill is. It needs no frontmatter. */
    public static Optional<ListedSkill> ofCommand(String text, String file, Limits limits) {
        JsonValue fields = SkillException.quietly(() ->
                        SkillDocument.parse(Content.of(text), file, limits).fields())
                .orElseGet(() -> new JsonValue(Json.object(), file));
        return SkillException.quietly(() -> Command.read(Content.of(text), file, limits))
                .map(command -> new ListedSkill(command.name(), command.description(), fields, file, text));
    }

    /** Whether only the user may invoke it, in the agents that allow this. */
    public boolean isManual() {
        return SkillDocument.isOn(field("disable-model-invocation"));
    }

    String field(String key) {
        return fields.get(key).stringIfAny().orElse("");
    }

    String asLine(String summary) {
        return "- " + name + ": " + summary + "\n";
    }

    String asXml(String location) {
        return "<skill>\n  <name>" + name + "</name>\n  <description>" + description + "</description>\n  <location>"
                + location + "</location>\n</skill>\n";
    }
}
