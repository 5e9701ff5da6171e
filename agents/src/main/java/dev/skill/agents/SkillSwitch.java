package dev.skill.agents;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.TomlReader;
import dev.skill.core.skill.SkillDocument;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The personal setting by which an agent leaves one skill out.
 *
 * @param keys lead to the object, list or tables that hold it
 * @param subject the skill, as the agent knows it: its name, or the path of its SKILL.md
 * @param off the value of a {@link Form#MEMBER}
 * @param reachesOtherProjects whether it also turns off their skills of that name
 */
public record SkillSwitch(
        Path file, Form form, List<String> keys, String subject, String off, boolean reachesOtherProjects) {
    /** How a settings file says it. */
    public enum Form {
        /** A member of a JSON object. */
        MEMBER,
        /** An element of a JSON list. */
        LISTED,
        /** One of an array of TOML tables, with {@code path} and {@code enabled = false}. */
        TABLE
    }

    /** Nothing if the agent has no such setting. */
    public static Optional<SkillSwitch> of(Agent agent, Scope scope, String skill) {
        boolean wide = !scope.global();
        Scope home = scope.personal();
        return Optional.ofNullable(
                switch (agent.id()) {
                    case "claude-code" ->
                        new SkillSwitch(
                                agent.settingsIn(scope)
                                        .resolve(scope.global() ? "settings.json" : "settings.local.json"),
                                Form.MEMBER,
                                List.of("skillOverrides"),
                                skill,
                                "off",
                                false);
                    // It ignores this in a project's own settings, but a path keeps it to the project.
                    case "codex" ->
                        new SkillSwitch(
                                agent.settingsIn(home).resolve("config.toml"),
                                Form.TABLE,
                                List.of("skills", "config"),
                                Folders.real(scope.root().resolve(Agents.STORE))
                                        .resolve(skill)
                                        .resolve(SkillDocument.FILE)
                                        .toString(),
                                "",
                                false);
                    case "github-copilot" ->
                        new SkillSwitch(
                                agent.settingsIn(home).resolve("settings.json"),
                                Form.LISTED,
                                List.of("disabledSkills"),
                                skill,
                                "",
                                wide);
                    case "gemini-cli" ->
                        new SkillSwitch(
                                agent.settingsIn(home).resolve("settings.json"),
                                Form.LISTED,
                                List.of("skills", "disabled"),
                                skill,
                                "",
                                wide);
                    case "opencode" -> {
                        List<Path> files =
                                requireNonNull(Adapters.find(agent.id())).serverFiles(home);
                        yield new SkillSwitch(
                                files.stream().filter(Files::exists).findFirst().orElse(files.get(0)),
                                Form.MEMBER,
                                List.of("permission", "skill"),
                                skill,
                                "deny",
                                wide);
                    }
                    default -> null;
                });
    }

    /** What the file, with this text, holds under the keys. */
    public JsonValue holderIn(String text) {
        JsonValue at = form == Form.TABLE
                ? TomlReader.parse(text, file.toString())
                : JsonEditor.of(text, file.toString()).value();
        for (String key : keys) {
            at = at.get(key);
        }
        return at;
    }

    /** Whether the file, with this text, turns the skill off. */
    public boolean isSetIn(String text) {
        JsonValue holder = holderIn(text);
        return switch (form) {
            case MEMBER -> holder.node().path(subject).asText().equals(off);
            case LISTED -> holder.strings().contains(subject);
            case TABLE -> holder.items().stream().anyMatch(table -> isTable(table.node()));
        };
    }

    public boolean isTable(JsonNode table) {
        return table.path("path").asText().equals(subject)
                && !table.path("enabled").asBoolean(true);
    }

    /** As the file is now. One that cannot be read turns nothing off. */
    public boolean isSet() {
        return SkillException.quietly(() -> isSetIn(TextFiles.readIfExists(file).orElse("")))
                .orElse(false);
    }
}
