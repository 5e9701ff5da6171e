package dev.skill.lockfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.SpecParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One package's need of another. A project has one version of each package, so a peer dependency is an ordinary one.
 *
 * @param optional an optional peer: it constrains the version only if something else brings the package in
 */
public record Dependency(PackageName name, Spec spec, Selection selection, boolean optional) {
    public static Dependency of(PackageName name, Spec spec) {
        return new Dependency(name, spec, Selection.STANDARD, false);
    }

    public Dependency withSpec(Spec other) {
        return new Dependency(name, other, selection, optional);
    }

    public Dependency withSelection(Selection other) {
        return new Dependency(name, spec, other, optional);
    }

    /** Sorted by name. */
    public static List<Dependency> firstOfEachName(List<Dependency> first, List<Dependency> second) {
        Map<PackageName, Dependency> byName = new TreeMap<>();
        Stream.concat(first.stream(), second.stream())
                .forEach(dependency -> byName.putIfAbsent(dependency.name(), dependency));
        return List.copyOf(byName.values());
    }

    /** Reads a map from names to either a spec or {@code {source, skills, except, rename, optional}}. */
    public static List<Dependency> readAll(JsonValue section) {
        List<Dependency> all = new ArrayList<>();
        section.fields().forEach((key, value) -> all.add(read(value.within(() -> new PackageName(key)), value)));
        return all;
    }

    private static Dependency read(PackageName name, JsonValue json) {
        SpecParser.Parsed parsed =
                (json.isObject() ? json.get("source") : json).as(text -> SpecParser.parseEntry(name, text));
        Selection selection = json.isObject() ? Selection.read(json, "skills") : Selection.STANDARD;
        if (parsed.skill().isPresent()) {
            selection = Selection.of(
                            Stream.concat(selection.skills().stream(), parsed.skill().stream())
                                    .toList(),
                            selection.renames())
                    .excepting(selection.except());
        }
        return new Dependency(
                name,
                parsed.spec(),
                selection,
                json.isObject() && json.get("optional").bool(false));
    }

    /** The shortest form that {@link #readAll} reads back. */
    public JsonNode toJson() {
        ObjectNode json = Json.object().put("source", spec.inManifestAs(name));
        selection.write(json, "skills");
        if (optional) {
            json.put("optional", true);
        }
        return json.size() == 1 ? json.get("source") : json;
    }

    /** The section that {@link #readAll} reads. */
    public static ObjectNode writeAll(List<Dependency> dependencies) {
        ObjectNode section = Json.object();
        dependencies.forEach(dependency -> section.set(dependency.name().text(), dependency.toJson()));
        return section;
    }
}
