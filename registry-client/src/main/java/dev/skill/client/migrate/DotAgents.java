package dev.skill.client.migrate;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agents;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.TomlReader;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.WebOrigin;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** dotagents' {@code agents.toml} and {@code agents.lock}. */
final class DotAgents {
    private static final Pattern WITH_REF = Pattern.compile("((?:git@)?[^@]+)@([^@:]+)");
    private static final String EVERY = "*";

    private final Inventory inventory;
    private final Path file;
    private final JsonValue manifest;
    private final Map<String, JsonValue> locked;

    private DotAgents(Inventory inventory, Path file, JsonValue manifest, Map<String, JsonValue> locked) {
        this.inventory = inventory;
        this.file = file;
        this.manifest = manifest;
        this.locked = locked;
    }

    static void read(Project project, Inventory inventory) {
        Path file = project.base().resolve("agents.toml");
        inventory.read(file, TomlReader::parse).ifPresent(manifest -> {
            Optional<JsonValue> lock = inventory.read(file.resolveSibling("agents.lock"), TomlReader::parse);
            Map<String, JsonValue> locked =
                    lock.map(json -> json.get("skills").fields()).orElse(Map.of());
            DotAgents agents = new DotAgents(inventory, file, manifest, locked);
            agents.read();
            Map<String, JsonValue> plugins =
                    lock.map(json -> json.get("plugins").fields()).orElse(Map.of());
            for (JsonValue item : manifest.get("plugins").items()) {
                inventory.plugin(
                        file, item.get("name").stringIfAny().orElse("a plugin"), () -> agents.plugin(item, plugins));
            }
        });
    }

    private void read() {
        manifest.get("agents").strings().forEach(inventory::agent);
        locked.keySet().forEach(inventory::managed);
        for (JsonValue item : manifest.get("skills").items()) {
            String name = item.get("name").stringIfAny().orElse("a skill");
            inventory.managed(name);
            String label = name.equals(EVERY) ? item.get("source").stringIfAny().orElse(name) : name;
            inventory.entry(file, label, () -> claims(item));
        }
        for (String kind : List.of("mcp", "hooks", "subagents")) {
            for (JsonValue item : manifest.get(kind).items()) {
                String name = item.firstString("name", "event").orElse(kind);
                inventory.skip(file, name, "an entry of `[[" + kind + "]]` is not a skill");
            }
        }
    }

    private List<ForeignEntry> claims(JsonValue item) {
        String name = item.get("name").string();
        String source = item.get("source").string();
        Spec spec = spec(source, item.get("ref").optionalString());
        if (name.equals(EVERY)) {
            String folder =
                    TreePaths.normalize(item.get("path").optionalString().orElse(""));
            Optional<String> commit = locked.values().stream()
                    .filter(entry -> folder.isEmpty()
                            || field(entry, source, "resolved_path")
                                    .filter(path -> TreePaths.isWithin(path, folder))
                                    .isPresent())
                    .flatMap(entry -> field(entry, source, "resolved_commit").stream())
                    .findFirst();
            Set<String> excluded = Set.copyOf(item.get("exclude").strings());
            return List.of(ForeignEntry.of(inventory.name(file), below(spec, folder), commit, excluded, false));
        }
        // That is how dotagents lists a skill written in place, which we leave in place too.
        if (source.matches("path:(\\./)?" + Pattern.quote(Agents.STORE) + "/.*")) {
            return List.of();
        }
        Optional<JsonValue> entry = Optional.ofNullable(locked.get(name));
        Optional<String> path = entry.flatMap(found -> field(found, source, "resolved_path"))
                .or(() -> item.get("path").optionalString())
                .filter(any -> spec.origin() instanceof GitOrigin);
        Optional<String> commit = entry.flatMap(found -> field(found, source, "resolved_commit"));
        return List.of(ForeignEntry.of(inventory.name(file), spec, commit).only(name, path, Optional.empty()));
    }

    private ForeignPlugin plugin(JsonValue item, Map<String, JsonValue> lockedPlugins) {
        String name = item.get("name").string();
        String source = item.get("source").string();
        Optional<JsonValue> entry = Optional.ofNullable(lockedPlugins.get(name));
        String folder = entry.flatMap(found -> field(found, source, "resolved_path"))
                .or(() -> item.get("path").optionalString())
                .orElse("");
        Spec spec = below(spec(source, item.get("ref").optionalString()), TreePaths.normalize(folder));
        return new ForeignPlugin(
                ForeignEntry.of(
                        inventory.name(file), spec, entry.flatMap(found -> field(found, source, "resolved_commit"))),
                Optional.of(name));
    }

    /** A folder of a source, as a package of its own. */
    private static Spec below(Spec spec, String folder) {
        if (folder.isEmpty()) {
            return spec;
        }
        if (spec.origin() instanceof GitOrigin git) {
            return Spec.parse(new Spec(git.below(folder), spec.selector()).toString());
        }
        if (spec.origin() instanceof LocalOrigin) {
            return Spec.parse(spec + "/" + folder);
        }
        throw SkillException.refused("unsupported", "only a repository or a folder has a `path`");
    }

    /** An entry of the lock that is about another source is out of date. */
    private static Optional<String> field(JsonValue entry, String source, String key) {
        return entry.get("source")
                .stringIfAny()
                .filter(source::equals)
                .flatMap(same -> entry.get(key).optionalString());
    }

    private Spec spec(String source, Optional<String> ref) {
        if (source.startsWith("path:")) {
            return inventory.folder(requireNonNull(file.getParent()), source.substring("path:".length()));
        }
        if (source.startsWith("git:") && !source.startsWith("git://")) {
            return Inventory.git(source.substring("git:".length()), "", ref);
        }
        // Here `@` brings a ref, where we would read the name of a skill.
        Matcher parts = WITH_REF.matcher(source);
        String address = parts.matches() ? parts.group(1) : source;
        if (address.startsWith("http") && Spec.parse(address).origin() instanceof WebOrigin) {
            return Spec.parse(source);
        }
        boolean gitlab = !address.contains(":")
                && manifest.get("defaultRepositorySource").stringIfAny().equals(Optional.of("gitlab"));
        return Inventory.git(
                (gitlab ? "gitlab:" : "") + address,
                "",
                ref.or(() -> Optional.ofNullable(parts.matches() ? parts.group(2) : null)));
    }
}
