package dev.skill.lockfile.plugin;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Links;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a plugin says of itself, with what its marketplace adds.
 *
 * @param own its manifest; an empty object if it has none
 * @param entry its entry in the marketplace; an empty object if there is none
 */
public record PluginManifest(PluginFormat format, JsonValue own, JsonValue entry) {
    /** Where a plugin's source puts its entry among its files. It is never installed. */
    public static final String ENTRY = ".claude-plugin/marketplace-entry.json";

    /** The fields of a {@code skill.json} that make a package more than its skills. */
    public static final List<String> PACKAGE_KEYS = List.of("subagents", "commands", "rules", "hooks");

    static final String FORMAT = "marketplaceFormat";
    static final String MARKETPLACE = "marketplace";
    static final String FOLDER = "marketplaceFolder";

    private static final List<String> PART_KEYS =
            List.of("skills", "agents", "commands", "hooks", "mcpServers", "lspServers", "outputStyles", "rules");

    /** Of a plugin's files, as its source gives them. */
    public static PluginManifest ofPlugin(FileTree tree, Limits limits) {
        JsonValue entry = json(tree, ENTRY, "marketplace.json", limits).orElseGet(PluginManifest::nothing);
        PluginFormat listedAs =
                entry.get(FORMAT).optional(PluginFormat::valueOf).orElse(PluginFormat.CLAUDE);
        boolean complete = !entry.get("strict").bool(true)
                && PART_KEYS.stream().anyMatch(key -> entry.get(key).isPresent());
        // Another agent's manifest is nothing that this marketplace's own agent would see.
        Optional<PluginManifest> found =
                find(tree, limits).filter(manifest -> !complete || manifest.format == listedAs);
        if (found.isPresent() && complete) {
            throw SkillException.refused(
                            "invalid-plugin",
                            "the marketplace lists its parts with `strict: false`, and it has a manifest of its own as well")
                    .hint("its author must drop one of the two; until then, take its skills with `--skill`");
        }
        return found.map(manifest -> new PluginManifest(manifest.format, manifest.own, entry))
                .orElseGet(() -> new PluginManifest(listedAs, nothing(), entry));
    }

    /** Of a package whose {@code skill.json} declares components. */
    public static Optional<PluginManifest> ofPackage(FileTree tree, Limits limits) {
        return json(tree, Manifest.FILE, Manifest.FILE, limits)
                .filter(json ->
                        PACKAGE_KEYS.stream().anyMatch(key -> json.get(key).isPresent()))
                .map(json -> new PluginManifest(PluginFormat.PACKAGE, json, nothing()));
    }

    /** The plugin manifest at the root of these files. */
    public static Optional<PluginManifest> find(FileTree tree, Limits limits) {
        for (PluginFormat format : PluginFormat.values()) {
            for (String file : format.manifests) {
                Optional<JsonValue> json = json(tree, file, file, limits);
                if (json.isPresent()) {
                    boolean standard = file.equals("plugin.json")
                            && json.get()
                                    .get("$schema")
                                    .stringIfAny()
                                    .filter(url -> url.matches("(?i).*agent-?plugins.*"))
                                    .isPresent();
                    return Optional.of(
                            new PluginManifest(standard ? PluginFormat.AGENT_PLUGINS : format, json.get(), nothing()));
                }
            }
        }
        return Optional.empty();
    }

    /** A field such as {@code version}, in which the manifest wins. */
    public Optional<String> text(String key) {
        return own.get(key).stringIfAny().or(entry.get(key)::stringIfAny);
    }

    /** Each value under the key, the manifest's first, with lists taken apart. */
    public List<JsonValue> values(String key) {
        return Stream.of(own, entry)
                .flatMap(json -> each(json.get(key)).stream())
                .toList();
    }

    /** Whether the plugin's folder is its marketplace's whole repository. */
    public boolean sharesRoot() {
        return folder().equals(Optional.of(""));
    }

    /** Where it lies in its marketplace, if it does. */
    public Optional<String> folder() {
        return entry.get(FOLDER).optionalString();
    }

    /** The plugins that it needs of its own marketplace. */
    public List<Dependency> dependencies(PluginOrigin origin) {
        return needs().filter(this::isSibling)
                .map(need -> {
                    PluginOrigin needed = origin.sibling(need.name());
                    return Dependency.of(needed.defaultName(), new Spec(needed, need.range()));
                })
                .toList();
    }

    /** Those that it needs of other marketplaces, as {@code NAME@MARKETPLACE}. A marketplace's name is no address. */
    public List<String> dependenciesElsewhere() {
        return needs().filter(need -> !isSibling(need))
                .map(need -> need.name() + "@" + need.marketplace().orElseThrow())
                .toList();
    }

    private record Need(String name, Optional<String> marketplace, Selector range) {}

    private boolean isSibling(Need need) {
        return need.marketplace().isEmpty()
                || need.marketplace().equals(entry.get(MARKETPLACE).stringIfAny());
    }

    /** Some manifests have a map of programs or libraries under this key, which names no plugin. */
    private Stream<Need> needs() {
        return Stream.of(own, entry)
                .map(json -> json.get("dependencies"))
                .filter(JsonValue::isArray)
                .flatMap(list -> list.items().stream())
                .map(value -> {
                    if (value.isObject()) {
                        return new Need(
                                value.get("name").string(),
                                value.get(MARKETPLACE).optionalString(),
                                value.get("version").optional(Selector::range).orElse(Selector.DEFAULT));
                    }
                    String[] words = value.string().split("@", 2);
                    return new Need(
                            words[0], words.length > 1 ? Optional.of(words[1]) : Optional.empty(), Selector.DEFAULT);
                });
    }

    static List<JsonValue> each(JsonValue value) {
        return value.isArray() ? value.items() : value.ifAny().stream().toList();
    }

    static Optional<JsonValue> json(FileTree tree, String file, String document, Limits limits) {
        return tree.content(Links.follow(tree, file)).map(content -> {
            limits.check(Limit.SKILL_MD_BYTES, content.size(), document);
            JsonValue json = Json.parse(content.text(), document, limits);
            if (!json.isObject()) {
                throw json.invalid("must be an object");
            }
            return json;
        });
    }

    static JsonValue nothing() {
        return new JsonValue(Json.object(), "plugin.json");
    }
}
