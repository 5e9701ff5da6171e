package dev.skill.lockfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The one lock of a workspace. Its {@code packages} hold each package once, with every skill that any member takes. Under
 * {@code workspaces}, each member has what it asks of its packages and the names of its skills, and in full only what
 * is its own, such as a patched skill. So each member's part reads as an ordinary lock.
 */
public final class WorkspaceLock {
    private static final String PACKAGES = "packages";
    private static final String SKILLS = "skills";
    private static final List<String> ASKED = List.of("requested", "select", "except", "rename");

    private final JsonValue json;
    private final String document;

    private WorkspaceLock(String text, String document) {
        // The shared part is a lock itself, and is checked as one.
        LockReader.read(text, document);
        this.json = Json.parse(text, document);
        this.document = document;
    }

    /** The one lock in the text, or both sides of a merge conflict, ours first. */
    static List<WorkspaceLock> parseSides(String text, String document) {
        if (!MergeConflict.isIn(text)) {
            return List.of(new WorkspaceLock(text, document));
        }
        MergeConflict conflict = MergeConflict.split(text, document);
        return List.of(new WorkspaceLock(conflict.ours(), document), new WorkspaceLock(conflict.theirs(), document));
    }

    /** Their paths from the root, which is itself {@link Project#TOP}. */
    Set<String> members() {
        return json.get(Workspace.KEY).fields().keySet();
    }

    /** Every member's part. */
    public SortedMap<String, Lock> parts() {
        SortedMap<String, Lock> parts = new TreeMap<>(Map.of(Project.TOP, of(Project.TOP)));
        members().forEach(member -> parts.put(member, of(member)));
        return parts;
    }

    /** One member's part. A lock from before there were members is all the root's. */
    Lock of(String member) {
        if (!json.get(Workspace.KEY).isPresent()) {
            return member.equals(Project.TOP) ? LockReader.read(Json.compact(json.node()), document) : Lock.EMPTY;
        }
        ObjectNode part = Json.object().put("lockfileVersion", 2);
        ObjectNode packages = part.putObject(PACKAGES);
        json.get(Workspace.KEY).get(member).fields().forEach((name, own) -> {
            JsonValue shared = json.get(PACKAGES).get(name).required();
            ObjectNode entry = packages.putObject(name);
            shared.fields().forEach((key, value) -> entry.set(key, value.node()));
            entry.remove(ASKED);
            own.fields().forEach((key, value) -> entry.set(key, value.node()));
            ObjectNode skills = entry.putObject(SKILLS);
            own.get(SKILLS)
                    .fields()
                    .forEach((skill, value) -> skills.set(
                            skill,
                            (value.isObject()
                                            ? value
                                            : shared.get(SKILLS).get(skill).required())
                                    .node()));
        });
        return LockReader.read(Json.compact(part), document);
    }

    /** Each package once, with all that is asked of it and every skill that is taken. */
    public static Lock whole(Collection<Lock> parts) {
        Map<PackageName, LockedPackage> packages = new HashMap<>();
        parts.forEach(part -> part.packages()
                .forEach((name, locked) -> packages.merge(name, locked, (first, other) -> {
                    SortedMap<SkillName, LockedSkill> skills = new TreeMap<>(first.skills());
                    other.skills()
                            .forEach((key, skill) -> skills.merge(
                                    key,
                                    skill,
                                    (one, two) -> one.patch().isPresent()
                                                    && two.patch().isEmpty()
                                            ? two
                                            : one));
                    return first.withRequirement(first.requirement().plus(other.requirement()))
                            .withSkills(skills);
                })));
        return Lock.of(packages.values());
    }

    /** An ordinary lock, for as long as only the root has packages. */
    public static String text(SortedMap<String, Lock> parts) {
        Lock whole = whole(parts.values());
        if (parts.entrySet().stream()
                .allMatch(part -> part.getKey().equals(Project.TOP)
                        || part.getValue().packages().isEmpty())) {
            return whole.text();
        }
        JsonNode shared = packagesOf(whole);
        ObjectNode json = Json.object().put("lockfileVersion", 2).set(PACKAGES, shared);
        ObjectNode members = json.putObject(Workspace.KEY);
        parts.forEach((member, part) -> packagesOf(part)
                .properties()
                .forEach(entry -> members.withObjectProperty(member)
                        .set(entry.getKey(), own(entry.getValue(), shared.path(entry.getKey())))));
        return Json.pretty(json);
    }

    private static ObjectNode own(JsonNode entry, JsonNode shared) {
        ObjectNode own = Json.object();
        entry.properties().stream()
                .filter(field -> !field.getKey().equals(SKILLS)
                        && (ASKED.contains(field.getKey()) || !field.getValue().equals(shared.path(field.getKey()))))
                .forEach(field -> own.set(field.getKey(), field.getValue()));
        shared.properties().stream()
                .filter(field -> !ASKED.contains(field.getKey()) && !entry.has(field.getKey()))
                .forEach(field -> own.putNull(field.getKey()));
        ObjectNode skills = own.putObject(SKILLS);
        entry.path(SKILLS)
                .properties()
                .forEach(skill -> skills.set(
                        skill.getKey(),
                        skill.getValue().equals(shared.path(SKILLS).path(skill.getKey()))
                                ? skills.booleanNode(true)
                                : skill.getValue()));
        return own;
    }

    private static JsonNode packagesOf(Lock lock) {
        return Json.parse(lock.text(), Lock.FILE).get(PACKAGES).node();
    }
}
