package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillName;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Which skills of a package are wanted, and under which names.
 *
 * @param standard whether everything that the package offers unasked is wanted
 * @param named skills asked for by name or path
 * @param renames from a skill's own name to the one it is installed under
 */
public record Selection(boolean standard, SortedSet<String> named, SortedMap<String, SkillName> renames) {
    public static final Selection STANDARD = of(List.of(), Map.of());
    private static final String EVERY = "*";

    /** No names, or {@code *} among them, means the standard skills. */
    public static Selection of(Collection<String> skills, Map<String, SkillName> renames) {
        SortedSet<String> named = new TreeSet<>(skills);
        return new Selection(named.remove(EVERY) || named.isEmpty(), named, new TreeMap<>(renames));
    }

    /** What either wants. This one's renames win. */
    public Selection plus(Selection other) {
        SortedSet<String> allNamed = new TreeSet<>(named);
        allNamed.addAll(other.named);
        SortedMap<String, SkillName> allRenames = new TreeMap<>(other.renames);
        allRenames.putAll(renames);
        return new Selection(standard || other.standard, allNamed, allRenames);
    }

    /** The list as a manifest holds it; empty for just the standard skills. */
    public List<String> skills() {
        return Stream.concat(standard && !named.isEmpty() ? Stream.of(EVERY) : Stream.empty(), named.stream())
                .toList();
    }

    static Selection read(JsonValue json, String skillsKey) {
        Map<String, SkillName> renames = new TreeMap<>();
        json.get("rename").fields().forEach((from, to) -> renames.put(from, to.as(SkillName::new)));
        return of(json.get(skillsKey).strings(), renames);
    }

    void write(ObjectNode json, String skillsKey) {
        if (!skills().isEmpty()) {
            json.set(skillsKey, Json.strings(skills()));
        }
        if (!renames.isEmpty()) {
            ObjectNode object = json.putObject("rename");
            renames.forEach((from, to) -> object.put(from, to.text()));
        }
    }
}
