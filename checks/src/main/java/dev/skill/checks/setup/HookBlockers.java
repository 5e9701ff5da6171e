package dev.skill.checks.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.files.Repository;
import dev.skill.checks.hooks.HookAgent;
import dev.skill.checks.hooks.HookEvent;
import dev.skill.checks.settings.AgentFiles;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.TomlReader;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads, and never changes, what would keep an agent from running the hooks that are installed. */
public final class HookBlockers {
    private final Project project;
    private final AgentFiles files;
    private final AgentFiles personal;
    private final SettingsEdits settings;

    public HookBlockers(Project project, Environment environment) {
        this.project = project;
        this.files = new AgentFiles(project, environment);
        this.personal = new AgentFiles(Project.global(environment), environment);
        this.settings = new SettingsEdits(project, environment);
    }

    /** Whether {@link #obstacle} can see the agent's trust; the others keep it in no documented place. */
    public static boolean isVisible(HookAgent agent) {
        return agent == HookAgent.CODEX;
    }

    /** Why the agent would skip our hooks, with the remedy as its hint. */
    public Optional<SkillException> obstacle(HookAgent agent) {
        return switch (agent) {
            case CODEX -> unknownKey().or(this::distrustOfCodex);
            case CLAUDE ->
                Stream.of(
                                files.hooks(agent).resolveSibling("settings.local.json"),
                                files.hooks(agent),
                                personal.hooks(agent))
                        .filter(file -> settings.json(file)
                                .value()
                                .get("disableAllHooks")
                                .isPresent())
                        .findFirst()
                        .filter(file -> settings.json(file)
                                .value()
                                .get("disableAllHooks")
                                .bool(false))
                        .map(file -> SkillException.refused(
                                        "hooks-disabled", "`" + project.display(file) + "` turns off all hooks")
                                .hint("remove its `disableAllHooks`"));
            default -> Optional.empty();
        };
    }

    private Optional<SkillException> unknownKey() {
        Path file = files.hooks(HookAgent.CODEX);
        return settings.json(file).value().fields().keySet().stream()
                .filter(key -> !key.equals("hooks") && !key.equals("description"))
                .findFirst()
                .map(key -> SkillException.refused(
                                "hooks-disabled",
                                "Codex ignores all of `" + project.display(file) + "` because of the key `" + key + "`")
                        .hint("remove it; only `description` and `hooks` are allowed"));
    }

    private Optional<SkillException> distrustOfCodex() {
        Path file = personal.servers(HookAgent.CODEX).get(0);
        JsonValue config = TomlReader.parse(settings.text(file), file.toString());
        boolean trustsProject = project.global()
                || Stream.of(project.root(), Repository.topOf(project.root()))
                        .map(folder ->
                                config.get("projects").get(folder.toString()).get("trust_level"))
                        .anyMatch(level -> level.stringIfAny().equals(Optional.of("trusted")));
        if (!trustsProject) {
            return Optional.of(
                    SkillException.refused("untrusted", "Codex does not trust this project, and skips its hooks")
                            .hint("start `codex` here, trust the project, and then trust the hooks in `/hooks`"));
        }
        List<HookEvent> skipped = Stream.of(HookEvent.values())
                .filter(event -> !isTrusted(event, config.get("hooks").get("state")))
                .toList();
        return skipped.isEmpty()
                ? Optional.empty()
                : Optional.of(SkillException.refused(
                                "untrusted",
                                "Codex skips the hooks that you have not trusted as they are: "
                                        + Words.listed(skipped, 3))
                        .hint("start `codex` here, and trust them in `/hooks`"));
    }

    /** Codex keys a hook by its file, event and position, and keeps the hash of its settings with the defaults filled in. */
    private boolean isTrusted(HookEvent event, JsonValue states) {
        Path file = files.hooks(HookAgent.CODEX);
        JsonEditor json = settings.json(file);
        String name = HookFormats.eventName(HookAgent.CODEX, event)
                .replaceAll("(?<=.)(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT);
        return new JsonHooks(HookAgent.CODEX, file, settings)
                .ours(json, event).stream().filter(path -> path.size() == 5).allMatch(path -> {
                    JsonNode group = json.value().node().at("/" + String.join("/", path.subList(0, 3)));
                    ObjectNode hook = Json.object().put("async", false).put("timeout", 600);
                    hook.setAll((ObjectNode) group.at("/hooks/" + path.get(4)));
                    ObjectNode identity = Json.object().put("event_name", name);
                    if (group.has("matcher")) {
                        identity.set("matcher", group.get("matcher"));
                    }
                    identity.putArray("hooks").add(hook);
                    JsonValue state = states.get(file + ":" + name + ":" + path.get(2) + ":" + path.get(4));
                    return state.get("enabled").bool(true)
                            && state.get("trusted_hash")
                                    .stringIfAny()
                                    .equals(Optional.of("sha256:"
                                            + Digest.parse(CanonicalJson.digest(identity))
                                                    .hex()));
                });
    }
}
