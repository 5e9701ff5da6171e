package dev.skill.operations.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.components.AgentRule;
import dev.skill.agents.components.Command;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.components.Subagent;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPart;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.NoSuchSkill;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.lockfile.plugin.PluginContents;
import dev.skill.lockfile.plugin.PluginFormat;
import dev.skill.resolver.Fetched;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A fetched plugin, or package that declares components, with each part that is wanted read once. */
public final class Plugin {
    private final PackageName name;
    private final Fetched fetched;
    private final Limits limits;
    private final PluginContents contents;
    private final List<LockedPart> offered = new ArrayList<>();
    private final List<LockedPart> parts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final List<PluginHook> hooks = new ArrayList<>();
    private final Set<String> droppedKeys = new TreeSet<>();
    private final ObjectNode servers = Json.object();

    /** Skills that are asked for by name come alone. */
    public Plugin(PackageName name, Fetched fetched, Selection selection, Limits limits) {
        this.name = name;
        this.fetched = fetched;
        this.limits = limits;
        this.contents = Plugins.contents(fetched, limits).orElseThrow();
        contents.problems().forEach(this::skipped);
        contents.declaredFiles().forEach(file -> contents.files().content(file).ifPresent(Content::expect));

        if (contents.manifest().format() == PluginFormat.PACKAGE) {
            SkillCatalog catalog = SkillCatalog.of(fetched.files(), name, limits);
            catalog.problems().forEach(problem -> notes.add("skipped a skill: " + problem.getMessage()));
            catalog.standard(warning -> {})
                    .forEach(skill -> offered.add(new LockedPart(
                            LockedPart.Kind.SKILL,
                            skill.name().text(),
                            skill.name().text(),
                            skill.path())));
        }
        contents.parts().forEach(part -> read(part).ifPresent(offered::add));
        if (selection.standard()) {
            readCommandsToRun();
            servers.fieldNames()
                    .forEachRemaining(
                            server -> offered.add(new LockedPart(LockedPart.Kind.SERVER, server, server, "")));
        }
        choose(selection);
        if (!droppedKeys.isEmpty()) {
            notes.add("its commands are installed without the keys " + Words.quoted(droppedKeys));
        }
        if (!contents.foreign().isEmpty()) {
            notes.add("left out its " + String.join(", ", contents.foreign())
                    + ", which load only inside an agent's own plugins");
        }
        if (!fetched.files().within("bin").isEmpty() && contents.manifest().format() == PluginFormat.CLAUDE) {
            notes.add("its programs in `" + folder() + "/bin` are not put on the PATH");
        }
        contents.manifest()
                .dependenciesElsewhere()
                .forEach(needed -> notes.add("it needs the plugin `" + needed
                        + "` of another marketplace, which you must install yourself"));
    }

    public PackageName name() {
        return name;
    }

    /** Under their own names, made safe. */
    public List<LockedPart> parts() {
        return parts;
    }

    /** What is passed over, and what it needs of the user. */
    public List<String> notes() {
        return notes;
    }

    /** Why each component that is passed over cannot be read. */
    List<String> problems() {
        return problems;
    }

    Fetched fetched() {
        return fetched;
    }

    PluginContents contents() {
        return contents;
    }

    /** What the package declares to run, with its hooks, and its servers under the names that these parts give them. */
    ObjectNode commands(List<LockedPart> named, Collection<LockedSkill> skills, Rewriter rewriter) {
        ObjectNode commands = fetched.info().commands().deepCopy();
        for (LockedPart part : named) {
            if (part.kind() == LockedPart.Kind.SERVER && servers.has(part.ownName())) {
                commands.withObjectProperty("mcpServers").set(part.name(), servers.get(part.ownName()));
            }
        }
        if (!hooks.isEmpty()) {
            ArrayNode all = PluginHook.toJson(hooks);
            for (JsonNode hook : all) {
                if (hook instanceof ObjectNode object && hook.path("matcher").isTextual()) {
                    object.put(
                            "matcher", rewriter.references(hook.path("matcher").asText()));
                }
            }
            commands.set("hooks", all);
        }
        // A skill at the root is this plugin itself.
        return SkillPlugins.withTheirCommands(
                commands,
                fetched.files(),
                skills.stream()
                        .filter(skill ->
                                !skill.path().isEmpty() || contents.manifest().format() == PluginFormat.PACKAGE)
                        .toList(),
                limits,
                notes::add);
    }

    private String folder() {
        return LockedComponents.FOLDER + "/" + name;
    }

    private Optional<LockedPart> read(LockedPart part) {
        FileTree tree = contents.files();
        try {
            String own = switch (part.kind()) {
                case SKILL ->
                    FoundSkill.read(tree, SkillFiles.at(tree, part.path()).orElseThrow(), name.unscoped(), limits)
                            .name()
                            .text();
                case SUBAGENT ->
                    Subagent.read(Plugins.text(tree, part, text -> text, limits), part.path(), limits)
                            .name();
                case COMMAND -> {
                    droppedKeys.addAll(Command.read(Plugins.text(tree, part, text -> text, limits), part.path(), limits)
                            .dropped());
                    yield part.ownName();
                }
                default -> {
                    AgentRule.read(Plugins.text(tree, part, text -> text, limits), part.path(), limits);
                    yield part.ownName();
                }
            };
            SkillName safe = SkillName.from(own)
                    .orElseThrow(
                            () -> SkillException.refused("invalid-name", "`" + part.path() + "` has no usable name"));
            return Optional.of(new LockedPart(part.kind(), safe.text(), own, part.path()));
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            notes.add("skipped a " + part.kind() + ": " + e.getMessage());
            problems.add(e.getMessage());
            return Optional.empty();
        }
    }

    private void readCommandsToRun() {
        JsonValue options = contents.manifest().own().get("userConfig");
        PluginCommands found = PluginCommands.read(contents, folder(), this::skipped);
        hooks.addAll(found.hooks());
        servers.setAll(found.servers());
        if (options.isObject() && !options.fields().isEmpty()) {
            notes.add("it takes its settings from the environment: "
                    + Words.quoted(options.fields().keySet(), Rewriter::variableOf, Integer.MAX_VALUE));
        }
    }

    /** Refuses a word that is none of its parts. */
    public void requireEach(Collection<String> words) {
        for (String wanted : words) {
            if (offered.stream().noneMatch(part -> isMeantBy(part, wanted))) {
                List<String> names = offered.stream().map(LockedPart::name).toList();
                throw SkillException.refused("no-such-skill", "`" + name + "` has no skill `" + wanted + "`")
                        .causedBy(new NoSuchSkill(wanted))
                        .hint(Words.didYouMean(wanted, names).orElse("it has " + Words.quoted(names, 12)));
            }
        }
    }

    void requireSomething() {
        if (offered.isEmpty()
                && hooks.isEmpty()
                && fetched.info().commands().isEmpty()
                && fetched.info().dependencies().isEmpty()) {
            throw SkillException.refused("no-skills", "`" + name + "` has nothing that can be installed")
                    .withDetails(notes);
        }
    }

    private void choose(Selection selection) {
        requireEach(selection.named());
        Map<String, LockedPart> byName = new HashMap<>();
        for (LockedPart part : offered) {
            if (selection.named().stream().anyMatch(wanted -> isMeantBy(part, wanted))
                    || (selection.standard()
                            && selection.except().stream().noneMatch(unwanted -> isMeantBy(part, unwanted)))) {
                LockedPart first = byName.putIfAbsent(part.kind() + " " + part.name(), part);
                if (first == null) {
                    parts.add(part);
                } else {
                    skipped("`" + part.path() + "` has the same name as `" + first.path() + "`");
                }
            }
        }
    }

    /** Whether the user's word is the part's own name or its path. */
    public static boolean isMeantBy(LockedPart part, String word) {
        return word.equals(part.ownName())
                || SkillName.from(part.ownName())
                        .filter(safe -> safe.text().equals(word))
                        .isPresent()
                || (part.kind() != LockedPart.Kind.SERVER
                        && SkillFiles.folderMeantBy(TreePaths.normalize(word)).equals(part.path()));
    }

    private void skipped(String cause) {
        notes.add("skipped: " + cause);
        problems.add(cause);
    }
}
