package dev.skill.lockfile.plugin;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.WebOrigin;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The plugins that a package offers: those of its marketplace file, or else the one that it is itself. */
public final class Marketplace {
    private final FileTree tree;
    private final PluginFormat format;
    private final JsonValue json;
    private final SortedMap<String, JsonValue> entries = new TreeMap<>();

    /** Where a plugin's files are. */
    public sealed interface Place {}

    /** In a folder of the marketplace's own package. */
    public record Here(String folder) implements Place {}

    /** In another package, from this registry and with this digest if the marketplace names them. */
    public record Elsewhere(Spec spec, Optional<String> registry, Optional<Digest> digest) implements Place {}

    private Marketplace(FileTree tree, PluginFormat format, JsonValue json) {
        this.tree = tree;
        this.format = format;
        this.json = json;
        for (JsonValue entry : json.get("plugins").items()) {
            if (entry.isObject()) {
                entry.get("name").stringIfAny().ifPresent(name -> entries.putIfAbsent(name, entry));
            }
        }
    }

    public static Optional<Marketplace> in(FileTree tree, Limits limits) {
        for (PluginFormat format : PluginFormat.values()) {
            for (String file : format.marketplaces) {
                Optional<JsonValue> json = PluginManifest.json(tree, file, file, limits);
                if (json.isPresent()) {
                    return Optional.of(new Marketplace(tree, format, json.get()));
                }
            }
        }
        return PluginManifest.find(tree, limits)
                .flatMap(manifest -> manifest.text("name").map(name -> {
                    ObjectNode alone = Json.object();
                    alone.putArray("plugins")
                            .addObject()
                            .put("name", name)
                            .put("source", "./")
                            .put("description", manifest.text("description").orElse(""));
                    return new Marketplace(tree, manifest.format(), new JsonValue(alone, "plugin.json"));
                }));
    }

    /** As {@link #in}, where a package of apm's with more than skills counts as a plugin too. */
    public static Optional<Marketplace> includingApm(FileTree tree, Limits limits) {
        return in(tree, limits)
                .or(() -> ApmPackage.entry(tree, limits).map(entry -> {
                    ObjectNode alone = Json.object();
                    alone.putArray("plugins").add(entry);
                    return new Marketplace(tree, PluginFormat.COPILOT, new JsonValue(alone, "apm.yml"));
                }));
    }

    public static Marketplace of(FileTree tree, Object owner, Limits limits) {
        return includingApm(tree, limits)
                .orElseThrow(() -> SkillException.refused(
                                "no-marketplace",
                                "`" + owner + "` has no `.claude-plugin/marketplace.json`, and is no plugin itself")
                        .hint("choose skills with `--skill`; `--list` shows them"));
    }

    public String name() {
        return json.get("name").stringIfAny().orElse("");
    }

    public List<String> plugins() {
        return List.copyOf(entries.keySet());
    }

    /** The name that the plugin has now, following {@code renames}. */
    public String currentName(String name) {
        JsonNode renames = json.node().path("renames");
        Set<String> seen = new HashSet<>();
        String at = name;
        while (!entries.containsKey(at) && renames.path(at).isTextual() && seen.add(at)) {
            at = renames.path(at).asText();
        }
        if (entries.containsKey(at)) {
            return at;
        }
        throw renames.path(at).isNull()
                ? SkillException.refused("no-such-plugin", "the marketplace has removed the plugin `" + name + "`")
                        .hint("if it is installed, take it out with ", command("remove " + Words.forShell(name)))
                : SkillException.refused("no-such-plugin", "the marketplace has no plugin `" + name + "`")
                        .hint(Words.didYouMean(name, entries.keySet())
                                .orElse("it has " + Words.quoted(entries.keySet(), 12)));
    }

    public String description(String name) {
        return entry(name).get("description").stringIfAny().orElse("");
    }

    public Place placeOf(String name) {
        JsonValue source = entry(name).get("source").required();
        if (!source.isObject()) {
            return here(source);
        }
        return source.get("source").optionalString().orElse("local").equals("local")
                ? here(source.get("path"))
                : source.within(() -> elsewhere(source));
    }

    /** The files of a plugin that is here. Links may lead anywhere in the marketplace, so they are followed first. */
    public FileTree filesOf(String name, Here place, Limits limits) {
        if (tree.within(place.folder()).isEmpty()) {
            throw SkillException.refused(
                    "no-such-plugin",
                    "the marketplace has no folder `" + place.folder() + "` for the plugin `" + name + "`");
        }
        boolean linked = !place.folder().isEmpty()
                && tree.within(place.folder()).values().stream().anyMatch(Entry.Link.class::isInstance);
        return withEntry(
                name,
                linked
                        ? Extraction.of(tree, place.folder(), PluginContents.forWholePackage(limits), warning -> {})
                        : tree.subtree(place.folder()));
    }

    /** The plugin's files, with its entry among them for {@link PluginManifest#ofPlugin}. */
    public FileTree withEntry(String name, FileTree files) {
        ObjectNode entry = entry(name).node().deepCopy();
        entry.remove(PluginManifest.FOLDER);
        if (placeOf(name) instanceof Here here) {
            entry.put(PluginManifest.FOLDER, here.folder());
        }
        entry.put(PluginManifest.FORMAT, format.name()).put(PluginManifest.MARKETPLACE, name());
        return files.with(PluginManifest.ENTRY, new Entry.File(Content.of(Json.compact(entry)), false));
    }

    private JsonValue entry(String name) {
        return requireNonNull(entries.get(currentName(name)));
    }

    /** {@code pluginRoot} goes before a bare name; in Cursor's format, before any path. */
    private Here here(JsonValue source) {
        String written = source.string();
        String plain = inside("", source);
        JsonValue root = json.get("metadata").get("pluginRoot");
        if (!root.isPresent()) {
            return new Here(plain);
        }
        String below = inside(inside("", root), source);
        boolean prefixed = format == PluginFormat.CURSOR || !(written.contains("/") || written.equals("."));
        // Other tools read it the other way, and marketplaces are written for them too.
        String meant = prefixed ? below : plain;
        return new Here(!tree.within(meant).isEmpty() ? meant : prefixed ? plain : below);
    }

    private static Elsewhere elsewhere(JsonValue source) {
        String ref = source.firstString("sha", "ref").map(text -> "#" + text).orElse("");
        String kind = source.get("source").string();
        return switch (kind) {
            case "github" -> repository("github:" + source.get("repo").string() + ref, source);
            case "url", "git", "git-subdir" -> {
                String url = source.get("url").string();
                yield repository((url.matches("(https?|file)://.*") ? "git+" : "") + url + ref, source);
            }
            case "npm" ->
                new Elsewhere(
                        Spec.parse("npm:" + source.get("package").string()
                                + source.get("version")
                                        .optionalString()
                                        .map(text -> "@" + text)
                                        .orElse("")),
                        source.get("registry").optional(url -> web(url).toString()),
                        Optional.empty());
            case "archive" ->
                new Elsewhere(
                        source.get("url").as(Marketplace::web),
                        Optional.empty(),
                        source.get("sha256").optional(hex -> Digest.parse("sha256:" + hex)));
            case "command" ->
                throw SkillException.refused(
                                "invalid-spec",
                                "a `command` source runs a shell line to find the plugin, so it cannot be locked")
                        .hint("run the line yourself if you trust it, and install the folder that it prints");
            default -> throw SkillException.refused("invalid-spec", "a plugin from `" + kind + "` cannot be installed");
        };
    }

    private static Elsewhere repository(String text, JsonValue source) {
        Spec spec = Spec.parse(text);
        if (!(spec.origin() instanceof GitOrigin git)) {
            throw SkillException.refused("invalid-spec", "`" + text + "` is not a git repository");
        }
        return new Elsewhere(
                new Spec(git.below(inside("", source.get("path"))), spec.selector()),
                Optional.empty(),
                Optional.empty());
    }

    private static Spec web(String url) {
        Spec spec = Spec.parse(url);
        if (!(spec.origin() instanceof WebOrigin)) {
            throw SkillException.refused("invalid-spec", "`" + url + "` is not the address of a file or a registry");
        }
        return spec;
    }

    static String inside(String base, JsonValue relative) {
        String written = relative.optionalString().orElse("").replace('\\', '/');
        String path = TreePaths.normalize(base + "/" + written);
        if (written.startsWith("/") || TreePaths.isWithin(path, "..")) {
            throw relative.invalid("leaves the repository");
        }
        return path;
    }
}
