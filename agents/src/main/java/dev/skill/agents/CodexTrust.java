package dev.skill.agents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.TomlReader;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.core.placement.Placement;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads, and never changes, what would keep Codex from running our hooks; {@code config} is the user's own. */
record CodexTrust(Codex codex, Scope scope, Path config) {
    Optional<SkillException> obstacle() {
        Path file = codex.hookFile(scope);
        JsonValue hooks = scope.json(file);
        return hooks.fields().keySet().stream()
                .filter(key -> !key.equals("hooks") && !key.equals("description"))
                .findFirst()
                .map(key -> SkillException.refused(
                                "hooks-disabled",
                                "Codex ignores all of `" + scope.display(file) + "` because of the key `" + key + "`")
                        .hint("remove it; only `description` and `hooks` are allowed"))
                .or(() -> distrust(hooks));
    }

    private Optional<SkillException> distrust(JsonValue hooks) {
        JsonValue settings = TomlReader.parse(TextFiles.readIfExists(config).orElse(""), config.toString());
        boolean trustsProject = scope.global()
                || Stream.of(scope.root(), Folders.repositoryAround(scope.root()))
                        .map(folder ->
                                settings.get("projects").get(folder.toString()).get("trust_level"))
                        .anyMatch(level -> level.stringIfAny().equals(Optional.of("trusted")));
        if (!trustsProject) {
            return Optional.of(
                    SkillException.refused("untrusted", "Codex does not trust this project, and skips its hooks")
                            .hint("start `codex` here, trust the project, and then trust the hooks in `/hooks`"));
        }
        List<HookEvent> skipped = Stream.of(HookEvent.values())
                .filter(event -> !isTrusted(
                        codex.hook(scope, event), hooks, settings.get("hooks").get("state")))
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
    private static boolean isTrusted(Placement.Element ours, JsonValue hooks, JsonValue states) {
        String name = ours.array().get(1).replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        return ours.foundIn(hooks).stream().filter(path -> path.size() == 5).allMatch(path -> {
            JsonNode group = hooks.node().at("/" + String.join("/", path.subList(0, 3)));
            ObjectNode hook = Json.object().put("async", false).put("timeout", 600);
            hook.setAll((ObjectNode) group.at("/hooks/" + path.get(4)));
            ObjectNode identity = Json.object().put("event_name", name);
            if (group.has("matcher")) {
                identity.set("matcher", group.get("matcher"));
            }
            identity.putArray("hooks").add(hook);
            JsonValue state = states.get(ours.path() + ":" + name + ":" + path.get(2) + ":" + path.get(4));
            String hash =
                    "sha256:" + Digest.parse(CanonicalJson.digest(identity)).hex();
            return state.get("enabled").bool(true)
                    && state.get("trusted_hash").stringIfAny().equals(Optional.of(hash));
        });
    }
}
