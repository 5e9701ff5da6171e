package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.SkillName;
import dev.skill.core.skill.Ties;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads a lock. It may come from any pull request, so every name and path in it is checked. */
final class LockReader {
    static final int FORMAT = 2;

    private LockReader() {}

    static Lock read(String text, String document) {
        try {
            JsonValue json = Json.parse(text, document);
            long format = json.get("lockfileVersion").integer(0);
            if (format > FORMAT) {
                throw SkillException.refused(
                                "newer-lock",
                                "`" + document + "` has `lockfileVersion` " + format + ", and this `skill` reads up to "
                                        + FORMAT)
                        .hint("upgrade `skill`");
            }
            if (format < 1) {
                throw json.get("lockfileVersion").invalid("is missing");
            }
            if (!json.get("packages").isPresent()) {
                throw json.get("packages").invalid("is missing");
            }
            List<LockedPackage> packages = new ArrayList<>();
            json.get("packages")
                    .fields()
                    .forEach(
                            (key, value) -> packages.add(readPackage(value.within(() -> new PackageName(key)), value)));
            return Lock.of(packages);
        } catch (SkillException e) {
            throw !e.code().equals("newer-lock")
                    ? e.hint("restore it with `git checkout " + Lock.FILE
                            + "`, or delete it to resolve everything afresh")
                    : e;
        }
    }

    private static LockedPackage readPackage(PackageName name, JsonValue json) {
        Origin origin = json.get("source").as(Spec::parse).origin();
        String revision = origin.readRevision(json.get(origin.revisionField()));
        Release release = new Release(
                origin,
                json.get("version").as(Version::verbatim),
                revision,
                json.get("integrity").optional(Digest::parse).orElse(null));
        json.get(origin.revisionField()).within(() -> PluginPin.originsOf(release));
        SortedMap<SkillName, LockedSkill> skills = new TreeMap<>();
        json.get("skills").fields().forEach((key, value) -> {
            SkillName skill = value.within(() -> new SkillName(key));
            skills.put(
                    skill,
                    readSkill(skill, value)
                            .withSignature(value.get("signature").ifAny().map(LockedSignature::read)));
        });
        ObjectNode commands = Json.object();
        json.get("commands").fields().forEach((key, value) -> commands.set(key, value.node()));
        Requirement requirement =
                new Requirement(new TreeSet<>(json.get("requested").strings()), Selection.read(json, "select"));
        return new LockedPackage(
                name,
                release,
                requirement,
                json.get("license").optionalString(),
                Dependency.readAll(json.get("dependencies")),
                commands,
                skills,
                json.get("components").ifAny().map(LockedComponents::read));
    }

    static Fingerprint readFingerprint(JsonValue json) {
        String hash = json.get("hash").string();
        if (!hash.startsWith(Fingerprint.ALGORITHM)) {
            throw json.get("hash").invalid("must start with `" + Fingerprint.ALGORITHM + "`");
        }
        SortedMap<String, String> files = new TreeMap<>(TreePaths.ORDER);
        files.putAll(json.get("files").stringMap());
        SortedSet<String> executable = new TreeSet<>(TreePaths.ORDER);
        executable.addAll(json.get("executable").strings());
        return new Fingerprint(hash, files, executable);
    }

    private static LockedSkill readSkill(SkillName name, JsonValue json) {
        Set<Repair> repairs = EnumSet.noneOf(Repair.class);
        json.get("repairs").items().forEach(item -> repairs.add(item.as(Repair::parse)));
        return new LockedSkill(
                name,
                TreePaths.normalize(json.get("path").string()),
                repairs,
                new TreeSet<>(json.get("capabilities").strings()),
                readFingerprint(json),
                Optional.empty(),
                readTies(json),
                json.get("patch").ifAny().map(LockedPatch::read));
    }

    private static Ties readTies(JsonValue json) {
        SortedMap<String, SkillName> needs = new TreeMap<>();
        json.get("needs").fields().forEach((path, name) -> needs.put(path, name.as(SkillName::new)));
        SortedSet<SkillName> neededBy = new TreeSet<>();
        json.get("neededBy").items().forEach(name -> neededBy.add(name.as(SkillName::new)));
        return new Ties(needs, new TreeSet<>(json.get("lacks").strings()), neededBy);
    }
}
