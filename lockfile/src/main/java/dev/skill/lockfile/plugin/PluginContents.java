package dev.skill.lockfile.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where a plugin's parts are. Of the parts themselves nothing is read but the JSON of hooks and servers. */
public final class PluginContents {
    /** Parts that only the agent whose format it is can load, by their field or else their file. */
    private static final List<List<String>> FOREIGN = List.of(
            List.of("lspServers", ".lsp.json", "LSP servers"),
            List.of("outputStyles", "output-styles", "output styles"),
            List.of("workflows", "workflows", "workflows"),
            List.of("monitors", "monitors", "monitors"),
            List.of("themes", "themes", "themes"),
            List.of("settings", "settings.json", "settings"),
            List.of("channels", "", "channels"),
            List.of("apps", ".app.json", "apps"));

    private final PluginManifest manifest;
    private final Limits limits;
    private final SortedMap<String, LockedPart> parts = new TreeMap<>();
    private final List<JsonValue> hooks = new ArrayList<>();
    private final List<JsonValue> servers = new ArrayList<>();
    private final Set<String> declared = new TreeSet<>();
    private final List<String> problems = new ArrayList<>();
    private FileTree tree;

    public PluginContents(FileTree files, PluginManifest manifest, Limits limits) {
        this.tree = files;
        this.manifest = manifest;
        this.limits = limits;
        boolean own = manifest.format() == PluginFormat.PACKAGE;
        if (!own) {
            findSkills();
            each("mcpServers", value -> document(value).ifPresent(servers::add));
        }
        each("commands", value -> addTexts(LockedPart.Kind.COMMAND, value));
        each(own ? "subagents" : "agents", value -> addTexts(LockedPart.Kind.SUBAGENT, value));
        each("rules", value -> addTexts(LockedPart.Kind.RULE, value));
        each("hooks", value -> document(value).ifPresent(json -> addHooks(value, json)));
    }

    /** Of a skill's folder that Claude Code would load as a plugin. Its manifest is found in any case, as on macOS. */
    public static Optional<PluginContents> ofSkill(FileTree folder, Limits limits) {
        return folder.entries().keySet().stream()
                .filter(PluginFormat.CLAUDE.manifests.get(0)::equalsIgnoreCase)
                .findFirst()
                .map(file -> {
                    JsonValue own = SkillException.quietly(() -> PluginManifest.json(folder, file, file, limits))
                            .flatMap(json -> json)
                            .orElseGet(PluginManifest::nothing);
                    return new PluginContents(
                            folder, new PluginManifest(PluginFormat.CLAUDE, own, PluginManifest.nothing()), limits);
                });
    }

    /** The limits for a folder that may be a whole package. */
    public static Limits forWholePackage(Limits limits) {
        return limits.with(Limit.SKILL_FILES, limits.of(Limit.PACKAGE_ENTRIES))
                .with(Limit.SKILL_BYTES, limits.of(Limit.PACKAGE_BYTES));
    }

    public PluginManifest manifest() {
        return manifest;
    }

    /** The plugin's files, and one for each command that its manifest spells out. */
    public FileTree files() {
        return tree;
    }

    /** Its skills, commands, subagents and rules, named after their files. A {@code skill.json} lists no skills. */
    public List<LockedPart> parts() {
        return List.copyOf(parts.values());
    }

    /** Objects of events. */
    public List<JsonValue> hooks() {
        return hooks;
    }

    /** Documents of servers, in which the later of one name wins. */
    public List<JsonValue> servers() {
        return servers;
    }

    /** The events of its hooks, as they are written. */
    public List<String> events() {
        return namesIn(hooks.stream().map(JsonValue::node), JsonNode::isArray);
    }

    public List<String> serverNames() {
        return namesIn(
                servers.stream()
                        .map(JsonValue::node)
                        .map(file -> file.has("mcpServers") ? file.path("mcpServers") : file),
                JsonNode::isObject);
    }

    private static List<String> namesIn(Stream<JsonNode> objects, Predicate<JsonNode> counts) {
        return objects.flatMap(JsonNode::propertyStream)
                .filter(member -> counts.test(member.getValue()))
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
    }

    /** Whether loading it may start a program. What cannot be read here might. */
    public boolean runsPrograms() {
        return !hooks.isEmpty()
                || !servers.isEmpty()
                || !problems.isEmpty()
                || foreign().stream().anyMatch(List.of("LSP servers", "monitors")::contains);
    }

    /** The files of its commands, subagents, rules, hooks and servers. */
    public Set<String> declaredFiles() {
        return declared;
    }

    /** Each declaration that was passed over, with its file and cause. */
    public List<String> problems() {
        return problems;
    }

    /** What it holds that cannot be installed. */
    public List<String> foreign() {
        List<String> found = new ArrayList<>();
        for (List<String> kind : manifest.format() == PluginFormat.PACKAGE ? List.<List<String>>of() : FOREIGN) {
            if (!manifest.values(kind.get(0)).isEmpty() || (!kind.get(1).isEmpty() && exists(kind.get(1)))) {
                found.add(kind.get(2));
            }
        }
        return found;
    }

    /** Where plugins share a repository's root, each one's list is all that sets it apart. */
    private void findSkills() {
        List<JsonValue> listed = PluginManifest.each(manifest.entry().get("skills"));
        if (!listed.isEmpty() && manifest.sharesRoot()) {
            listed.forEach(value -> attempt(() -> addSkills(value)));
            return;
        }
        each("skills", this::addSkills);
        if (parts.isEmpty() && SkillFiles.at(tree, "").isPresent()) {
            add(LockedPart.Kind.SKILL, "", "");
        }
    }

    private void addSkills(JsonValue value) {
        String folder = SkillFiles.folderMeantBy(existing(value));
        for (String file : SkillFiles.in(tree.subtree(folder))) {
            String path = TreePaths.join(folder, TreePaths.parent(file));
            add(LockedPart.Kind.SKILL, TreePaths.name(path), path);
        }
    }

    private void addTexts(LockedPart.Kind kind, JsonValue value) {
        if (value.isObject() && kind == LockedPart.Kind.COMMAND) {
            value.fields().forEach((name, command) -> attempt(() -> addCommand(name, command)));
            return;
        }
        String path = existing(value);
        if (tree.entries().containsKey(path)) {
            add(kind, stem(TreePaths.name(path)), path);
        }
        for (String file : tree.within(path).keySet()) {
            String below = file.substring(path.isEmpty() ? 0 : path.length() + 1);
            // A file in TOML beside one in Markdown is the same part, built for another agent.
            boolean toml =
                    file.endsWith(".toml") && kind != LockedPart.Kind.RULE && !exists(file.replaceFirst("toml$", "md"));
            if ((toml || below.matches("(?i).*\\.(md|mdc|markdown)"))
                    && !TreePaths.name(file).equalsIgnoreCase("README.md")) {
                add(
                        kind,
                        stem(kind == LockedPart.Kind.SUBAGENT ? TreePaths.name(file) : below.replace('/', ':')),
                        file);
            }
        }
    }

    private void addCommand(String name, JsonValue command) {
        if (command.get("source").isPresent()) {
            add(LockedPart.Kind.COMMAND, name, existing(command.get("source")));
            return;
        }
        String path = "commands/" + command.within(() -> new SkillName(name)) + ".md";
        String head = command.get("description")
                .optionalString()
                .map(text -> "---\ndescription: " + Json.quote(text) + "\n---\n")
                .orElse("");
        tree = tree.with(
                path, new Entry.File(Content.of(head + command.get("content").string()), false));
        add(LockedPart.Kind.COMMAND, name, path);
    }

    private void add(LockedPart.Kind kind, String name, String path) {
        parts.putIfAbsent(kind + " " + path, new LockedPart(kind, name, name, path));
        if (kind != LockedPart.Kind.SKILL) {
            declared.add(path);
        }
    }

    /** The marketplace's hooks take the place of the plugin's, event by event. */
    private void addHooks(JsonValue value, JsonValue json) {
        if (json.get("modules").isPresent()) {
            problems.add(json.get("modules")
                    .invalid("are JavaScript hooks, which only Claude Code's own plugins can have")
                    .getMessage());
        }
        JsonValue events = json.get("hooks").isPresent() || json.get("modules").isPresent() ? json.get("hooks") : json;
        Set<String> names = events.fields().keySet();
        if (PluginManifest.each(manifest.entry().get("hooks")).stream()
                .anyMatch(listed -> listed.node().equals(value.node()))) {
            hooks.replaceAll(earlier ->
                    new JsonValue(earlier.node().<ObjectNode>deepCopy().remove(names), "hooks"));
        }
        if (!names.isEmpty()) {
            hooks.add(events);
        }
    }

    /** An object that is written out or named by its file; nothing for a file that was read already. */
    private Optional<JsonValue> document(JsonValue value) {
        if (value.isObject()) {
            return Optional.of(value);
        }
        if (value.string().matches("(?i).*\\.(mcpb|dxt)")) {
            throw value.invalid("is a bundle, which only Claude's own programs can open");
        }
        String path = existing(value);
        if (!tree.entries().containsKey(path)) {
            throw value.invalid("must be a file");
        }
        return declared.add(path) ? PluginManifest.json(tree, path, path, limits) : Optional.empty();
    }

    /** Takes the defaults that exist, then what is listed. */
    private void each(String key, Consumer<JsonValue> take) {
        PluginFormat format = manifest.format();
        List<JsonValue> values = new ArrayList<>();
        boolean replaced = manifest.own().get(key).isPresent()
                || (!manifest.own().node().has("name")
                        && manifest.entry().get(key).isPresent());
        if (format.adds(key) || !replaced) {
            // Only Cursor's format has rules, and many plugins have its manifest beside another.
            PluginFormat rules = format != PluginFormat.PACKAGE && key.equals("rules") && exists(".cursor-plugin")
                    ? PluginFormat.CURSOR
                    : format;
            rules.defaults(key).stream()
                    .filter(this::exists)
                    .forEach(path -> values.add(new JsonValue(TextNode.valueOf(path), path)));
        }
        values.addAll(manifest.values(key));
        values.forEach(value -> attempt(() -> take.accept(value)));
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            problems.add(e.getMessage());
        }
    }

    private String existing(JsonValue value) {
        String path = Marketplace.inside("", value.required());
        if (!exists(path)) {
            throw value.invalid("names `" + path + "`, which is not there");
        }
        return path;
    }

    private boolean exists(String path) {
        return tree.entries().containsKey(path) || !tree.within(path).isEmpty();
    }

    private static String stem(String file) {
        return file.replaceFirst("(?i)(\\.(agent|prompt|instructions))?\\.(md|mdc|markdown|toml)$", "");
    }
}
