package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Links;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * What a package says about itself.
 *
 * @param commands its {@code checks}, {@code mcpServers} and {@code scripts}, as written
 */
public record PackageInfo(
        Optional<PackageName> name,
        Version version,
        Optional<String> description,
        Optional<String> license,
        List<Dependency> dependencies,
        ObjectNode commands) {
    /** Where a Claude Code plugin describes itself, the usual place first. */
    public static final List<String> PLUGIN_FILES = List.of(".claude-plugin/plugin.json", "plugin.json");

    private static final List<String> COMMAND_KEYS = List.of("checks", "mcpServers", "scripts");

    /** From {@code skill.json}, or else a single skill's frontmatter, or else {@code plugin.json}. */
    public static PackageInfo read(FileTree tree, Limits limits) {
        List<String> skillFiles = SkillFiles.in(tree);
        Optional<SkillDocument> only =
                skillFiles.size() == 1 ? document(tree, skillFiles.get(0), limits) : Optional.empty();
        Optional<Manifest> manifest =
                small(tree, Manifest.FILE, limits).map(content -> Manifest.parse(content.text(), Manifest.FILE));
        Optional<JsonValue> plugin = PLUGIN_FILES.stream()
                .flatMap(file -> foreignJson(tree, file, limits).stream())
                .findFirst();
        ObjectNode commands = Json.object();
        manifest.ifPresent(found -> COMMAND_KEYS.stream()
                .filter(key -> found.field(key).isPresent())
                .forEach(key -> commands.set(key, found.field(key).node())));
        return new PackageInfo(
                manifest.flatMap(found -> found.field("name").stringIfAny())
                        .filter(PackageName::isValid)
                        .map(PackageName::new),
                manifest.flatMap(Manifest::version)
                        .or(() -> only.flatMap(SkillDocument::version))
                        .or(() -> text(plugin, "version").flatMap(Version::loose))
                        .orElse(Version.ZERO),
                manifest.flatMap(Manifest::description)
                        .or(() -> only.flatMap(SkillDocument::description))
                        .or(() -> text(plugin, "description")),
                manifest.flatMap(Manifest::license)
                        .or(() -> text(only.map(SkillDocument::fields), "license"))
                        .or(() -> text(plugin, "license")),
                manifest.map(Manifest::dependencies).orElseGet(() -> declaredInFrontmatter(tree, skillFiles, limits)),
                commands);
    }

    /** As {@link #read(FileTree, Limits)}, with errors that say which package it is. */
    public static PackageInfo read(FileTree tree, Limits limits, Object subject) {
        try {
            return read(tree, limits);
        } catch (SkillException e) {
            throw e.about("`" + subject + "`");
        }
    }

    /** Only a map counts: lists and prose under this key name programs and servers. The first skill to name a package wins. */
    private static List<Dependency> declaredInFrontmatter(FileTree tree, List<String> skillFiles, Limits limits) {
        Map<PackageName, Dependency> byName = new TreeMap<>();
        for (String file : skillFiles) {
            boolean mayDeclare = tree.content(file)
                    .filter(content -> content.size() <= limits.of(Limit.SKILL_MD_BYTES)
                            && mayHaveKey(content.text(), "dependencies"))
                    .isPresent();
            if (mayDeclare && (skillFiles.size() == 1 || !Agents.isInHiddenSkillsFolder(file))) {
                document(tree, file, limits)
                        .map(document -> document.setting("dependencies"))
                        .filter(PackageInfo::namesPackages)
                        .ifPresent(map -> {
                            for (Dependency dependency : Dependency.readAll(map)) {
                                byName.putIfAbsent(dependency.name(), relativeTo(TreePaths.parent(file), dependency));
                            }
                        });
            }
        }
        return List.copyOf(byName.values());
    }

    /** Spares parsing the many files that only use the word below their frontmatter. */
    private static boolean mayHaveKey(String text, String key) {
        int end = Math.max(text.indexOf("\n---\n"), text.indexOf("\n---\r\n"));
        int at = text.indexOf(key);
        return at >= 0 && (end < 0 || at < end || !text.startsWith("---"));
    }

    /** A map such as {@code {python: [requests]}} or {@code {git: "any recent one"}} is prose too. */
    private static boolean namesPackages(JsonValue map) {
        return map.isObject()
                && map.fields().entrySet().stream()
                        .allMatch(field -> PackageName.isValid(field.getKey()) && isSource(field.getValue()));
    }

    private static boolean isSource(JsonValue value) {
        if (!value.isString()) {
            return value.isObject() && value.get("source").isString();
        }
        String text = value.string();
        return VersionRange.tryParse(text).isPresent()
                || !text.contains(" ")
                || text.matches("(file|git\\+\\w+|github):.*");
    }

    private static Dependency relativeTo(String folder, Dependency dependency) {
        return dependency.spec().origin() instanceof LocalOrigin local
                ? dependency.withSpec(local.writtenIn(folder))
                : dependency;
    }

    private static Optional<Content> small(FileTree tree, String file, Limits limits) {
        Optional<Content> content = tree.content(Links.follow(tree, file));
        content.ifPresent(found -> limits.check(Limit.SKILL_MD_BYTES, found.size(), file));
        return content;
    }

    /** An unusable skill is reported when skills are chosen. */
    private static Optional<SkillDocument> document(FileTree tree, String file, Limits limits) {
        return unlessRefused(
                () -> small(tree, file, limits).map(content -> SkillDocument.parse(content, file, limits)));
    }

    /** Another tool's file that does not parse is no reason to refuse the package. */
    private static Optional<JsonValue> foreignJson(FileTree tree, String file, Limits limits) {
        return unlessRefused(() -> small(tree, file, limits)
                .map(content -> Json.parse(content.bytes(), file))
                .filter(JsonValue::isObject));
    }

    private static <T> Optional<T> unlessRefused(Supplier<Optional<T>> step) {
        try {
            return step.get();
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return Optional.empty();
        }
    }

    private static Optional<String> text(Optional<JsonValue> json, String key) {
        return json.flatMap(value -> value.get(key).stringIfAny());
    }
}
