package dev.skill.audit.diff;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** How two locks differ. It needs nothing but the locks, so it knows which files changed and not how. */
public record LockDiff(List<PackageChange> packages) {
    /** A package that was added, removed or changed; {@code folder} is a plugin's, with its subagents and rules. */
    public record PackageChange(
            PackageName name,
            Optional<Release> from,
            Optional<Release> to,
            List<FieldChange> fields,
            List<Skill> skills,
            Optional<Skill> folder) {
        Status status() {
            return Status.of(from, to);
        }

        boolean changedSource() {
            return status() == Status.CHANGED && !from.map(Release::origin).equals(to.map(Release::origin));
        }

        /** Whether a release that should never change has other bytes. A folder has no pin, and may change. */
        boolean wasRepublished() {
            if (from.isEmpty() || to.isEmpty() || !from.get().isSameAs(to.get())) {
                return false;
            }
            Digest old = from.get().digest();
            Digest now = to.get().digest();
            return old != null && now != null && old.algorithm() == now.algorithm() && !old.equals(now);
        }
    }

    /** A skill that was added, removed or changed; {@code executable} are the files that may newly be run. */
    public record Skill(
            SkillName name,
            Status status,
            CapabilityChange capabilities,
            SortedMap<String, Status> files,
            List<String> executable) {}

    public static LockDiff between(Lock before, Lock after) {
        List<PackageChange> packages = new ArrayList<>();
        Pair.byKey(before.packages(), after.packages()).forEach((name, pair) -> {
            PackageChange change = new PackageChange(
                    name,
                    pair.before().map(LockedPackage::release),
                    pair.after().map(LockedPackage::release),
                    FieldChange.between(pair.before(), pair.after()),
                    skills(pair),
                    folder(name, pair));
            if (!change.from().equals(change.to())
                    || !change.fields().isEmpty()
                    || !change.skills().isEmpty()
                    || change.folder().isPresent()) {
                packages.add(change);
            }
        });
        return new LockDiff(packages);
    }

    public ObjectNode toJson(String ref) {
        ObjectNode json = Json.object().put("ref", ref);
        ArrayNode list = json.putArray("packages");
        for (PackageChange change : packages) {
            ObjectNode item = list.addObject()
                    .put("name", change.name().text())
                    .put("status", change.status().toString());
            item.set("from", PackageDiff.toJson(change.from()));
            item.set("to", PackageDiff.toJson(change.to()));
            item.set("fields", FieldChange.toJson(change.fields()));
            ArrayNode skills = item.putArray("skills");
            change.skills().forEach(skill -> skills.add(toJson(skill)));
            change.folder().ifPresent(folder -> item.set("components", toJson(folder)));
        }
        return json;
    }

    private static ObjectNode toJson(Skill skill) {
        ObjectNode json = Json.object()
                .put("name", skill.name().text())
                .put("status", skill.status().toString());
        json.set("capabilities", skill.capabilities().toJson());
        ArrayNode files = json.putArray("files");
        skill.files()
                .forEach((path, status) -> files.addObject().put("path", path).put("status", status.toString()));
        return json.set("newlyExecutable", Json.strings(skill.executable()));
    }

    private static List<Skill> skills(Pair<LockedPackage> owner) {
        List<Skill> skills = new ArrayList<>();
        Pair.byKey(
                        owner.before().map(LockedPackage::skills).orElseGet(TreeMap::new),
                        owner.after().map(LockedPackage::skills).orElseGet(TreeMap::new))
                .forEach((name, pair) -> skill(name, pair).ifPresent(skills::add));
        return skills;
    }

    /** A plugin's folder is compared as a skill's is. */
    private static Optional<Skill> folder(PackageName owner, Pair<LockedPackage> pair) {
        Function<LockedPackage, Optional<LockedSkill>> asSkill = locked -> locked.components()
                .map(components -> new LockedSkill(
                        SkillName.from(owner.text()).orElseThrow(),
                        "",
                        Set.of(),
                        components.capabilities(),
                        components.files()));
        Pair<LockedSkill> folders =
                new Pair<>(pair.before().flatMap(asSkill), pair.after().flatMap(asSkill));
        return folders.after().or(folders::before).flatMap(any -> skill(any.name(), folders));
    }

    private static Optional<Skill> skill(SkillName name, Pair<LockedSkill> pair) {
        Fingerprint nothing = Fingerprint.of(FileTree.EMPTY);
        Fingerprint old = pair.before().map(LockedSkill::fingerprint).orElse(nothing);
        Fingerprint now = pair.after().map(LockedSkill::fingerprint).orElse(nothing);
        CapabilityChange capabilities = CapabilityChange.between(
                pair.before().map(LockedSkill::capabilities).orElseGet(TreeSet::new),
                pair.after().map(LockedSkill::capabilities).orElseGet(TreeSet::new));
        if (old.equals(now) && capabilities.isEmpty()) {
            return Optional.empty();
        }
        SortedMap<String, Status> files = new TreeMap<>(TreePaths.ORDER);
        Pair.byKey(old.files(), now.files()).forEach((path, hashes) -> {
            if (hashes.differs()
                    || old.executable().contains(path) != now.executable().contains(path)) {
                files.put(path, hashes.status());
            }
        });
        List<String> executable = now.executable().stream()
                .filter(path -> !old.executable().contains(path))
                .toList();
        return Optional.of(new Skill(name, pair.status(), capabilities, files, executable));
    }
}
