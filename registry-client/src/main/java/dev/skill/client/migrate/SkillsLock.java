package dev.skill.client.migrate;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The {@code skills} CLI's two locks: a project's {@code skills-lock.json}, and the user's, which {@code gh} writes too. */
final class SkillsLock {
    private SkillsLock() {}

    static void read(Project project, Environment environment, Inventory inventory) {
        Path file = project.global()
                ? environment
                        .path("XDG_STATE_HOME")
                        .map(state -> state.resolve("skills/.skill-lock.json"))
                        .filter(Files::exists)
                        .orElse(project.agentsFolder().resolve(".skill-lock.json"))
                : project.root().resolve("skills-lock.json");
        inventory.read(file, Json::parse).ifPresent(lock -> {
            lock.get("lastSelectedAgents").strings().forEach(inventory::agent);
            lock.get("skills").fields().forEach((key, entry) -> {
                String name = nameOf(key, entry);
                inventory.managed(name);
                inventory.entry(
                        file,
                        name,
                        () -> List.of(claim(inventory.name(file), name, entry, spec(entry, project, inventory))));
            });
        });
    }

    /** {@code gh} lists {@code skills/NAMESPACE/NAME} under {@code NAMESPACE/NAME}, and installs it as {@code NAME}. */
    private static String nameOf(String key, JsonValue entry) {
        String path = entry.node().path("skillPath").asText();
        return path.contains(TreePaths.parent(key) + "/") ? TreePaths.name(key) : key;
    }

    private static ForeignEntry claim(String file, String name, JsonValue entry, Spec spec) {
        Optional<String> path =
                entry.get("skillPath").optionalString().filter(any -> spec.origin() instanceof GitOrigin);
        Optional<String> hash =
                entry.get("computedHash").optionalString().or(entry.get("skillFolderHash")::optionalString);
        return ForeignEntry.of(file, spec, Optional.empty()).only(name, path, hash);
    }

    private static Spec spec(JsonValue entry, Project project, Inventory inventory) {
        String source = entry.get("source").string();
        Optional<String> url = entry.get("sourceUrl").optionalString().filter(text -> !text.isEmpty());
        Optional<String> ref = entry.get("pinnedRef").optionalString().or(entry.get("ref")::optionalString);
        String type = entry.get("sourceType").string();
        return switch (type) {
            case "github", "git" -> Inventory.git(url.orElse(source), "", ref);
            case "gitlab" -> Inventory.git(url.orElse(source.contains(":") ? source : "gitlab:" + source), "", ref);
            case "local" -> inventory.folder(project.root(), url.orElse(source));
            // In the user's lock `sourceUrl` is one download, and the site is `sourceBaseUrl`.
            case "well-known" ->
                Spec.parse(entry.get("sourceBaseUrl")
                        .optionalString()
                        .or(() -> url)
                        .orElse("https://" + source));
            case "node_modules" ->
                Spec.parse("npm:" + source
                        + entry.get("version")
                                .optionalString()
                                .map(version -> "@" + version)
                                .orElse(""));
            default -> throw SkillException.refused("unsupported", "there is no source of the type `" + type + "`");
        };
    }
}
