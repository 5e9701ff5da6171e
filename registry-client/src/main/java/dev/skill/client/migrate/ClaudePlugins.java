package dev.skill.client.migrate;

import dev.skill.agents.Agents;
import dev.skill.agents.Scope;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The plugins that Claude Code's settings enable. Its records in the home folder know their commits, and the marketplaces that the settings leave unnamed. */
final class ClaudePlugins {
    private static final String AGENT = "claude-code";
    private static final String OFFICIAL = "claude-plugins-official";

    private final Project project;
    private final Inventory inventory;
    private final Path home;
    private final JsonValue settings;

    private ClaudePlugins(Project project, Inventory inventory, Path home, JsonValue settings) {
        this.project = project;
        this.inventory = inventory;
        this.home = home;
        this.settings = settings;
    }

    static void read(Project project, Environment environment, Inventory inventory) {
        Scope scope = project.scope(environment);
        Path file = Agents.named(AGENT).settingsIn(scope).resolve("settings.json");
        JsonValue settings = lenient(file);
        List<String> enabled = settings.node()
                .path("enabledPlugins")
                .propertyStream()
                .filter(entry -> entry.getValue().booleanValue())
                .map(Map.Entry::getKey)
                .toList();
        if (enabled.isEmpty()) {
            return;
        }
        inventory.files().add(inventory.name(file));
        inventory.agent(AGENT);
        ClaudePlugins plugins =
                new ClaudePlugins(project, inventory, Agents.named(AGENT).settingsIn(scope.personal()), settings);
        enabled.forEach(id -> inventory.plugin(file, id, () -> plugins.plugin(inventory.name(file), id)));
    }

    private ForeignPlugin plugin(String file, String id) {
        int at = id.lastIndexOf('@');
        if (at < 0) {
            throw SkillException.refused("invalid-spec", "it names no marketplace");
        }
        Optional<String> commit = lenient(home.resolve("plugins/installed_plugins.json"))
                .node()
                .path("plugins")
                .path(id)
                .valueStream()
                .filter(install -> project.global()
                        ? install.path("scope").asText().equals("user")
                        : install.path("projectPath")
                                .asText()
                                .equals(project.root().toString()))
                .map(install -> install.path("gitCommitSha").asText())
                .findFirst();
        return new ForeignPlugin(
                ForeignEntry.of(file, marketplace(id.substring(at + 1)), commit), Optional.of(id.substring(0, at)));
    }

    private Spec marketplace(String name) {
        JsonValue source = Stream.of(settings, lenient(home.resolve("settings.json")))
                .map(json -> json.get("extraKnownMarketplaces").get(name).get("source"))
                .filter(JsonValue::isPresent)
                .findFirst()
                .orElseGet(() -> lenient(home.resolve("plugins/known_marketplaces.json"))
                        .get(name)
                        .get("source"));
        if (!source.isPresent()) {
            if (name.equals(OFFICIAL)) {
                return Spec.parse("github:anthropics/" + OFFICIAL);
            }
            throw SkillException.refused(Source.NOT_FOUND, "no settings say where the marketplace `" + name + "` is");
        }
        String kind = source.get("source").string();
        // For a repository, `path` is that of the marketplace's file.
        String path = source.get("path")
                .optionalString()
                .orElse("")
                .replaceFirst("(^|/)(\\.claude-plugin/)?marketplace\\.json$", "");
        return switch (kind) {
            case "github", "git" ->
                Inventory.git(
                        source.get(kind.equals("git") ? "url" : "repo").string(),
                        TreePaths.normalize(path),
                        source.get("ref").optionalString());
            case "directory", "file" -> inventory.folder(project.root(), path);
            default ->
                throw SkillException.refused("unsupported", "a marketplace from `" + kind + "` cannot be installed");
        };
    }

    /** These files are Claude Code's, and one that is damaged is no reason to import nothing else. */
    private static JsonValue lenient(Path file) {
        return SkillException.quietly(() -> Json.readIfExists(file))
                .flatMap(json -> json)
                .filter(JsonValue::isObject)
                .orElseGet(() -> new JsonValue(Json.object(), file.toString()));
    }
}
