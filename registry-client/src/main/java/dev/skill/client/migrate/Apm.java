package dev.skill.client.migrate;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.Yaml;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code apm.yml} and {@code apm.lock.yaml}. The lock gives the commits, and the packages that others brought in. */
final class Apm {
    private static final Pattern PATH = Pattern.compile("(\\.\\.?|~)([/\\\\].*)?|/.*");
    private static final Pattern DEPLOYED = Pattern.compile("(?:.*/)?skills/([^/]+)(?:/.*)?");

    private final Inventory inventory;
    private final Path folder;
    private final Path file;
    private final List<JsonValue> locked;
    private final Set<JsonValue> declared = new HashSet<>();

    private Apm(Inventory inventory, Path folder, List<JsonValue> locked) {
        this.inventory = inventory;
        this.folder = folder;
        this.file = folder.resolve("apm.yml");
        this.locked = locked;
    }

    static void read(Project project, Limits limits, Inventory inventory) {
        Path folder = project.global() ? project.root().resolve(".apm") : project.root();
        BiFunction<String, String, JsonValue> yaml = (text, name) -> Yaml.parse(text, name, limits);
        inventory.read(folder.resolve("apm.yml"), yaml).ifPresent(manifest -> {
            Path lock = folder.resolve(Files.exists(folder.resolve("apm.lock.yaml")) ? "apm.lock.yaml" : "apm.lock");
            Optional<JsonValue> locked = inventory.read(lock, yaml).map(json -> json.get("dependencies"));
            Apm apm = new Apm(inventory, folder, locked.map(JsonValue::items).orElse(List.of()));
            apm.readManifest(manifest);
            apm.readLock(lock);
        });
    }

    private void readManifest(JsonValue manifest) {
        for (JsonValue target : List.of(manifest.get("target"), manifest.get("targets"))) {
            (target.isString() ? List.of(target.string().split(",")) : target.strings()).forEach(inventory::agent);
        }
        for (String section : List.of("dependencies", "devDependencies")) {
            for (JsonValue item : manifest.get(section).get("apm").items()) {
                inventory.entry(file, label(item), () -> claims(item, section.startsWith("dev")));
            }
            for (String kind : List.of("mcp", "lsp")) {
                for (JsonValue item : manifest.get(section).get(kind).items()) {
                    inventory.skip(file, label(item), "an " + kind.toUpperCase(Locale.ROOT) + " server is not a skill");
                }
            }
        }
    }

    private void readLock(Path lock) {
        for (JsonValue entry : locked) {
            entry.get("deployed_files").strings().stream()
                    .map(DEPLOYED::matcher)
                    .filter(Matcher::matches)
                    .forEach(path -> inventory.managed(path.group(1)));
            boolean indirect = entry.get("resolved_by").isPresent()
                    || !entry.get("depth").optionalString().orElse("1").matches("[01]");
            if (indirect && !declared.contains(entry)) {
                boolean dev = entry.get("is_dev").stringIfAny().equals(Optional.of("true"));
                inventory.entry(
                        lock,
                        entry.get("repo_url").optionalString().orElse("a dependency"),
                        () -> claims(
                                lock,
                                lockedSpec(entry),
                                Optional.of(entry),
                                entry.get("skill_subset").strings(),
                                dev));
            }
        }
    }

    private List<ForeignEntry> claims(JsonValue item, boolean dev) {
        Spec spec;
        if (item.isString()) {
            spec = spec(item.string(), "", Optional.empty());
        } else if (item.get("git").isPresent()) {
            spec = spec(
                    item.get("git").string(),
                    item.get("path").optionalString().orElse(""),
                    item.get("ref").optionalString());
        } else if (item.get("id").isPresent() || item.get("marketplace").isPresent()) {
            throw unsupported();
        } else {
            spec = inventory.folder(folder, item.get("path").string());
        }
        Optional<JsonValue> entry =
                locked.stream().filter(other -> ApmAddress.locks(other, spec)).findFirst();
        entry.ifPresent(declared::add);
        List<String> skills = item.isString() ? List.of() : item.get("skills").strings();
        return claims(file, spec, entry, skills, dev);
    }

    private List<ForeignEntry> claims(
            Path from, Spec spec, Optional<JsonValue> entry, List<String> skills, boolean dev) {
        Optional<String> commit =
                entry.flatMap(found -> found.get("resolved_commit").optionalString());
        ForeignEntry whole = ForeignEntry.of(inventory.name(from), spec, commit, Set.of(), dev);
        if (skills.isEmpty() || skills.contains("*")) {
            inventory.plugins().add(new ForeignPlugin(whole, Optional.empty()));
            return List.of();
        }
        return skills.stream()
                .map(skill -> whole.only(skill, Optional.empty(), Optional.empty()))
                .toList();
    }

    private Spec spec(String written, String path, Optional<String> ref) {
        if (PATH.matcher(written).matches()) {
            return inventory.folder(folder, written);
        }
        String[] parts = written.split("#", 2);
        return ApmAddress.spec(
                parts[0],
                TreePaths.normalize(path),
                ref.or(() -> Optional.ofNullable(parts.length > 1 ? parts[1] : null)),
                locked);
    }

    private Spec lockedSpec(JsonValue entry) {
        String source = entry.get("source").optionalString().orElse("git");
        if (source.equals("registry")) {
            throw unsupported();
        }
        if (source.equals("local")) {
            return inventory.folder(folder, entry.get("local_path").string());
        }
        entry.get("repo_url").required();
        String repository = ApmAddress.repository(entry);
        return spec(
                entry.get("host").isPresent() && !repository.endsWith(".git") ? repository + ".git" : repository,
                ApmAddress.folder(entry),
                entry.get("constraint")
                        .optionalString()
                        .or(() -> entry.get("resolved_ref").optionalString()));
    }

    private static String label(JsonValue item) {
        return (item.isObject() ? item.firstString("git", "id", "name", "path") : item.stringIfAny())
                .orElse("a dependency");
    }

    private static SkillException unsupported() {
        return SkillException.refused("unsupported", "it comes from one of apm's own registries or marketplaces");
    }
}
