package dev.skill.lockfile;

import static dev.skill.core.text.Message.command;
import static dev.skill.lockfile.Dependency.firstOfEachName;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.Version;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@code skill.json}. It keeps its text, so an edit leaves the user's order, layout, comments and unknown keys alone. */
public final class Manifest {
    public static final String FILE = "skill.json";

    /** The fields whose entries name packages. */
    public static final List<String> SECTIONS =
            List.of("dependencies", "devDependencies", "peerDependencies", "overrides");

    private static final String DEPENDENCIES = "dependencies";
    private static final String DEV_DEPENDENCIES = "devDependencies";
    private static final String PEER_DEPENDENCIES = "peerDependencies";

    private final JsonEditor editor;

    private final @Nullable Inheritance inheritance;

    private Manifest(JsonEditor editor, @Nullable Inheritance inheritance) {
        this.editor = editor;
        this.inheritance = inheritance;
    }

    public static Manifest empty() {
        return parse("{}\n", FILE);
    }

    public static Optional<Manifest> readIfExists(Path file) {
        return TextFiles.readIfExists(file).map(text -> parse(text, file.toString()));
    }

    /** Fields are checked when they are read; {@code document} is what errors call the file. */
    public static Manifest parse(String text, String document) {
        if (text.isBlank()) {
            throw SkillException.refused("invalid-json", "`" + document + "` is empty")
                    .hint("restore it, or write `{}` in it to start afresh");
        }
        if (MergeConflict.isIn(text)) {
            throw SkillException.refused("merge-conflict", "`" + document + "` has merge-conflict markers")
                    .hint("resolve them, then run ", command("install"));
        }
        JsonEditor editor = JsonEditor.of(text, document);
        if (!editor.value().isObject()) {
            throw editor.value().invalid("must be an object");
        }
        return new Manifest(editor, null);
    }

    /** As the manifest of a workspace's member: it has the root's settings, and its paths are read as the lock writes them. */
    public Manifest inheriting(Manifest root, Project member) {
        return new Manifest(editor, new Inheritance(root, member.base(), member.root()));
    }

    /** The keys of a member that do not count, since only the root's do. */
    public List<String> overruled() {
        return inheritance == null
                ? List.of()
                : Stream.concat(Inheritance.ROOT_ONLY.stream(), Stream.of("policy"))
                        .filter(key -> fields().containsKey(key)
                                && !editor.value()
                                        .get(key)
                                        .node()
                                        .equals(field(key).node()))
                        .toList();
    }

    public String text() {
        return editor.text();
    }

    /** A top-level field that another module gives its meaning to, such as {@code policy}. */
    public JsonValue field(String key) {
        return inheritance == null
                ? editor.value().get(key)
                : inheritance.field(key, editor.value().get(key));
    }

    /** Every top-level field, in the file's order. */
    public Map<String, JsonValue> fields() {
        return editor.value().fields();
    }

    public Optional<PackageName> name() {
        return field("name").optional(PackageName::new);
    }

    public Optional<Version> version() {
        return field("version").optional(text -> Version.loose(text).orElseGet(() -> Version.parse(text)));
    }

    public Optional<String> description() {
        return field("description").optionalString();
    }

    public Optional<String> license() {
        return field("license").optionalString();
    }

    /** Absent until a choice has been saved. */
    public Optional<List<Agent>> agents() {
        return field("agents")
                .ifAny()
                .map(list -> list.items(item -> item.as(Agents::named)).stream()
                        .distinct()
                        .toList());
    }

    public LinkMode links() {
        return field("links").optional(LinkMode::parse).orElse(LinkMode.AUTO);
    }

    /** Whether what is installed is kept out of git; absent until a choice has been saved. */
    public Optional<Boolean> gitignore() {
        return field("gitignore").isPresent() ? Optional.of(field("gitignore").bool(false)) : Optional.empty();
    }

    public Manifest withGitignore(boolean wanted) {
        return gitignore().orElse(false) == wanted
                ? this
                : edit(json -> json.set(List.of("gitignore"), BooleanNode.valueOf(wanted)));
    }

    /** What whoever installs this package needs: {@code dependencies} and {@code peerDependencies}. */
    public List<Dependency> dependencies() {
        return firstOfEachName(section(DEPENDENCIES), peers());
    }

    public List<Dependency> devDependencies() {
        return section(DEV_DEPENDENCIES);
    }

    /** What the project itself installs. */
    public List<Dependency> allDependencies() {
        return firstOfEachName(firstOfEachName(section(DEPENDENCIES), devDependencies()), peers());
    }

    /** Specs that replace every request for a package, at any depth. */
    public Map<PackageName, Spec> overrides() {
        Map<PackageName, Spec> overrides = new TreeMap<>();
        section("overrides").forEach(override -> overrides.put(override.name(), override.spec()));
        return overrides;
    }

    /** Adds or replaces a dependency. Unless {@code dev} is asked for, one that is already listed stays in its section. */
    public Manifest withDependency(Dependency added, boolean dev) {
        Dependency dependency = inheritance == null ? added : inheritance.fromMember(added);
        String key = dependency.name().text();
        String section = dev
                ? DEV_DEPENDENCIES
                : Stream.of(DEPENDENCIES, DEV_DEPENDENCIES, PEER_DEPENDENCIES)
                        .filter(name -> field(name).get(key).isPresent())
                        .findFirst()
                        .orElse(DEPENDENCIES);
        if (field(section).get(key).isPresent() && section(section).contains(added)) {
            return this;
        }
        return edit(json -> {
            JsonEditor moved = dev ? json.remove(List.of(DEPENDENCIES, key)) : json;
            if (!field(section).get(key).isObject()) {
                return moved.set(List.of(section, key), dependency.toJson());
            }
            // Member by member, so that the entry's unknown keys and comments stay.
            ObjectNode wanted = Json.object().put("source", dependency.spec().inManifestAs(dependency.name()));
            dependency.selection().write(wanted, "skills");
            for (String member : List.of("source", "skills", "except", "rename")) {
                List<String> path = List.of(section, key, member);
                moved = wanted.has(member) ? moved.set(path, wanted.get(member)) : moved.remove(path);
            }
            return moved;
        });
    }

    public Manifest withoutDependency(PackageName name) {
        return edit(json -> json.remove(List.of(DEPENDENCIES, name.text()))
                .remove(List.of(DEV_DEPENDENCIES, name.text()))
                .remove(List.of(PEER_DEPENDENCIES, name.text())));
    }

    public Manifest withAgents(List<Agent> agents) {
        return agents().equals(Optional.of(agents))
                ? this
                : edit(json -> json.set(List.of("agents"), Json.strings(agents)));
    }

    /** The default is not written out. */
    public Manifest withLinks(LinkMode mode) {
        List<String> key = List.of("links");
        return edit(
                json -> mode == LinkMode.AUTO ? json.remove(key) : json.set(key, TextNode.valueOf(mode.toString())));
    }

    public Manifest edit(UnaryOperator<JsonEditor> change) {
        return new Manifest(change.apply(editor), inheritance);
    }

    private List<Dependency> section(String key) {
        List<Dependency> written = Dependency.readAll(field(key));
        return inheritance == null || key.equals("overrides")
                ? written
                : written.stream().map(inheritance::fromTop).toList();
    }

    private List<Dependency> peers() {
        return section(PEER_DEPENDENCIES).stream()
                .map(peer -> new Dependency(
                        peer.name(),
                        peer.spec(),
                        peer.selection(),
                        peer.optional()
                                || field("peerDependenciesMeta")
                                        .get(peer.name().text())
                                        .get("optional")
                                        .bool(false)))
                .toList();
    }
}
