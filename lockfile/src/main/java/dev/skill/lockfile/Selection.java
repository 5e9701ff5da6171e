package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.FoundSkill;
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
 * @param except names or paths of skills that are not wanted, neither as standard ones nor because another needs them
 * @param renames from a skill's own name to the one it is installed under
 */
public record Selection(
        boolean standard, SortedSet<String> named, SortedSet<String> except, SortedMap<String, SkillName> renames) {
    public static final Selection STANDARD = of(List.of(), Map.of());
    private static final String EVERY = "*";

    /** No names, or {@code *} among them, means the standard skills. */
    public static Selection of(Collection<String> skills, Map<String, SkillName> renames) {
        SortedSet<String> named = new TreeSet<>(skills);
        return new Selection(named.remove(EVERY) || named.isEmpty(), named, new TreeSet<>(), new TreeMap<>(renames));
    }

    /** What either wants. This one's renames win. */
    public Selection plus(Selection other) {
        SortedSet<String> allNamed = new TreeSet<>(named);
        allNamed.addAll(other.named);
        SortedMap<String, SkillName> allRenames = new TreeMap<>(other.renames);
        allRenames.putAll(renames);
        SortedSet<String> unwanted = new TreeSet<>(standard ? except : other.except);
        if (other.standard) {
            unwanted.retainAll(other.except);
        } else if (!standard) {
            unwanted.addAll(except);
        }
        return new Selection(standard || other.standard, allNamed, unwanted, allRenames);
    }

    /** The same, leaving out these in place of the present ones. */
    public Selection excepting(Collection<String> skills) {
        return new Selection(standard, named, new TreeSet<>(skills), renames);
    }

    public boolean excludes(FoundSkill skill) {
        return except.contains(skill.name().text()) || except.contains(skill.path());
    }

    /** This choice after the user has made another: the skills add up, and the later exclusions stand. */
    public Selection amendedBy(Selection later) {
        Selection sum = later.plus(this);
        SortedSet<String> names = new TreeSet<>(sum.named);
        SortedSet<String> unwanted = new TreeSet<>(later.except);
        if (!later.standard) {
            unwanted.addAll(except);
        }
        unwanted.removeAll(later.named);
        names.removeAll(unwanted);
        if (sum.standard) {
            // Naming a skill that was left out only takes back the exclusion.
            names.removeAll(except);
            names.removeAll(later.except);
        }
        SortedMap<String, SkillName> kept = new TreeMap<>(sum.renames);
        kept.keySet().removeAll(unwanted);
        return new Selection(sum.standard, names, unwanted, kept);
    }

    /** The list as a manifest holds it; empty for just the standard skills. */
    public List<String> skills() {
        return Stream.concat(standard && !named.isEmpty() ? Stream.of(EVERY) : Stream.empty(), named.stream())
                .toList();
    }

    static Selection read(JsonValue json, String skillsKey) {
        Map<String, SkillName> renames = new TreeMap<>();
        json.get("rename").fields().forEach((from, to) -> renames.put(from, to.as(SkillName::new)));
        return of(json.get(skillsKey).strings(), renames)
                .excepting(json.get("except").strings());
    }

    void write(ObjectNode json, String skillsKey) {
        if (!skills().isEmpty()) {
            json.set(skillsKey, Json.strings(skills()));
        }
        if (!except.isEmpty()) {
            json.set("except", Json.strings(except));
        }
        if (!renames.isEmpty()) {
            ObjectNode object = json.putObject("rename");
            renames.forEach((from, to) -> object.put(from, to.text()));
        }
    }
}
