package dev.skill.client.npm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.Skill;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.SpecParser;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Selection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A {@code package.json}, from a tarball or from a registry's document. Other people wrote most of them, so a field of
 * the wrong type counts as absent.
 *
 * <p>One that we generate has the field {@code skill}: its {@code formatVersion}, the names of its {@code skills}, and its
 * {@code dependencies} as {@code skill.json} has them. npm's own {@code dependencies} hold only what npm can install.
 */
public record PackageJson(JsonNode node) {
    public static final String FILE = "package.json";
    public static final String KEYWORD = "agent-skill";

    private static final String OWN_FIELD = "skill";
    private static final int FORMAT = 1;
    private static final List<String> PASSED_ON =
            List.of("description", "license", "author", "homepage", "repository", "bugs");

    /** What npm would install beside a package. */
    record Need(Dependency dependency, boolean mayBeMissing) {}

    static PackageJson of(PackedPackage packed) {
        ObjectNode json = Json.object()
                .put("name", packed.name().text())
                .put("version", packed.version().toString());
        for (String key : PASSED_ON) {
            if (packed.manifest().field(key).isPresent()) {
                json.set(key, packed.manifest().field(key).node());
            }
        }
        json.set(
                "keywords",
                Json.strings(Stream.concat(Stream.of(KEYWORD), packed.manifest().field("keywords").strings().stream())
                        .distinct()
                        .toList()));

        for (Dependency dependency : packed.dependencies()) {
            String name = dependency.name().text();

            if (dependency.spec().origin() instanceof NpmOrigin) {
                json.withObjectProperty(dependency.optional() ? "peerDependencies" : "dependencies")
                        .put(name, dependency.spec().inManifestAs(dependency.name()));
                if (dependency.optional()) {
                    json.withObjectProperty("peerDependenciesMeta")
                            .putObject(name)
                            .put("optional", true);
                }
            }
        }
        ObjectNode own = json.putObject(OWN_FIELD).put("formatVersion", FORMAT);
        own.set("skills", Json.strings(packed.skills().stream().map(Skill::name).toList()));
        own.set("dependencies", Dependency.writeAll(packed.dependencies()));
        return new PackageJson(json);
    }

    /** The tree's own; an empty one if it has none that can be read. */
    static PackageJson in(FileTree tree, Limits limits) {
        return new PackageJson(tree.content(FILE)
                .filter(content -> content.size() <= limits.of(Limit.SKILL_MD_BYTES))
                .flatMap(content -> SkillException.quietly(
                        () -> Json.parse(content.bytes(), FILE).node()))
                .orElseGet(Json::object));
    }

    public Optional<String> text(String key) {
        return Optional.ofNullable(node.path(key).textValue()).filter(text -> !text.isBlank());
    }

    /** Old packages have one string in place of a list. */
    public List<String> keywords() {
        return text("keywords")
                .map(text -> List.of(text.split("[,\\s]+")))
                .orElseGet(() -> texts(node.path("keywords")));
    }

    /** Whether it says that it is a package of skills, and not a library that happens to ship some. */
    boolean isSkillPackage() {
        return isOurs() || keywords().contains(KEYWORD);
    }

    boolean isOurs() {
        return node.path(OWN_FIELD).path("formatVersion").isInt();
    }

    /** The whole of its dependencies, if we generated it in a format that we know. */
    Optional<List<Dependency>> ownDependencies(String subject) {
        if (node.path(OWN_FIELD).path("formatVersion").intValue() != FORMAT) {
            return Optional.empty();
        }
        JsonValue section = new JsonValue(node, subject).get(OWN_FIELD).get("dependencies");
        return Optional.of(Dependency.readAll(section).stream()
                .sorted(Comparator.comparing(Dependency::name))
                .toList());
    }

    /** Its dependencies on registry packages, skills or not. */
    List<Need> needs() {
        Map<String, Need> needs = new TreeMap<>();
        for (String section : List.of("optionalDependencies", "dependencies", "peerDependencies")) {
            for (Map.Entry<String, JsonNode> entry : node.path(section).properties()) {
                boolean optionalPeer = section.equals("peerDependencies")
                        && node.path("peerDependenciesMeta")
                                .path(entry.getKey())
                                .path("optional")
                                .booleanValue();
                registryDependency(entry.getKey(), entry.getValue().asText(), optionalPeer)
                        .ifPresent(dependency -> needs.putIfAbsent(
                                entry.getKey(),
                                new Need(dependency, optionalPeer || section.equals("optionalDependencies"))));
            }
        }
        return List.copyOf(needs.values());
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream()
                .filter(JsonNode::isTextual)
                .map(JsonNode::textValue)
                .toList();
    }

    private static Optional<Dependency> registryDependency(String key, String text, boolean optional) {
        // `workspace:*`, `catalog:` and the like do not parse, and mean something only to JavaScript tools.
        return SkillException.quietly(() -> {
                    PackageName name = new PackageName(key);
                    return new Dependency(
                            name, SpecParser.parseEntry(name, text).spec(), Selection.STANDARD, optional);
                })
                .filter(dependency -> dependency.spec().isRegistry());
    }
}
