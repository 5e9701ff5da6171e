package dev.skill.lockfile;

import static dev.skill.core.text.Message.command;

import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@code skill.lock}: every package of a project, exactly. */
public record Lock(SortedMap<PackageName, LockedPackage> packages) {
    public static final String FILE = "skill.lock";
    public static final Lock EMPTY = of(List.of());

    public static Lock of(Collection<LockedPackage> packages) {
        SortedMap<PackageName, LockedPackage> byName = new TreeMap<>();
        packages.forEach(locked -> byName.put(locked.name(), locked));
        return new Lock(Collections.unmodifiableSortedMap(byName));
    }

    /** Refuses a lock with merge-conflict markers. */
    public static Optional<Lock> readIfExists(Path file) {
        return TextFiles.readIfExists(file).map(text -> parse(text, file.toString()));
    }

    /** Refuses a lock with merge-conflict markers; {@code document} is what errors call it. */
    public static Lock parse(String text, String document) {
        if (MergeConflict.isIn(text)) {
            throw SkillException.refused("merge-conflict", "`" + document + "` has merge-conflict markers")
                    .hint("run ", command("install"), " to merge its two sides");
        }
        return LockReader.read(text, document);
    }

    /** The one lock in the text, or both sides of a merge conflict, ours first. */
    public static List<Lock> parseSides(String text, String document) {
        if (!MergeConflict.isIn(text)) {
            return List.of(LockReader.read(text, document));
        }
        MergeConflict conflict = MergeConflict.split(text, document);
        try {
            return List.of(LockReader.read(conflict.ours(), document), LockReader.read(conflict.theirs(), document));
        } catch (SkillException e) {
            throw e.about("cannot merge the conflict");
        }
    }

    public String text() {
        return LockWriter.write(this);
    }

    public boolean hasPatches() {
        return packages.values().stream().anyMatch(LockedPackage::isPatched);
    }

    /** With every folder's files as its package gives them. */
    public Lock unpatched() {
        return hasPatches()
                ? of(packages.values().stream().map(LockedPackage::unpatched).toList())
                : this;
    }

    public Optional<LockedPackage> get(PackageName name) {
        return Optional.ofNullable(packages.get(name));
    }

    public SortedMap<SkillName, LockedSkill> skills() {
        SortedMap<SkillName, LockedSkill> skills = new TreeMap<>();
        packages.values().forEach(locked -> skills.putAll(locked.skills()));
        return skills;
    }

    /** The plugins, and the packages that declare components. */
    public List<LockedPackage> plugins() {
        List<LockedPackage> plugins = new ArrayList<>();
        for (LockedPackage locked : packages.values()) {
            if (locked.components().isPresent()) {
                plugins.add(locked);
            }
        }
        return plugins;
    }

    /** The folders of the store that its packages own. */
    public Set<String> skillNames() {
        return skills().keySet().stream().map(SkillName::text).collect(Collectors.toSet());
    }

    /** All that {@link #named} knows: the packages, then the skills, then the subagents and rules. */
    public List<String> names() {
        return Stream.of(
                        packages.keySet().stream(),
                        skills().keySet().stream(),
                        plugins().stream()
                                .flatMap(locked -> locked.generatedParts().stream())
                                .map(LockedPart::name))
                .flatMap(names -> names)
                .map(Object::toString)
                .distinct()
                .toList();
    }

    public Optional<LockedPackage> ownerOf(SkillName skill) {
        return packages.values().stream()
                .filter(locked -> locked.skills().containsKey(skill))
                .findFirst();
    }

    /** The package that comes from there, under whatever name. */
    public Optional<LockedPackage> from(Origin origin) {
        return packages.values().stream()
                .filter(locked -> locked.release().origin().equals(origin))
                .findFirst();
    }

    /** The package with this name, or else the one that has a skill, a subagent or a rule of this name. */
    public LockedPackage named(String name) {
        Optional<LockedPackage> found = PackageName.isValid(name) ? get(new PackageName(name)) : Optional.empty();
        return found.or(() -> SkillName.from(name).flatMap(this::ownerOf))
                .or(() -> plugins().stream()
                        .filter(locked -> locked.generatedParts().stream()
                                .anyMatch(part -> part.name().equals(name)))
                        .findFirst())
                .orElseThrow(() -> SkillException.refused(
                                "not-installed", "no package or skill `" + name + "` is installed")
                        .hint(Words.didYouMean(name, names())
                                .map(Message::of)
                                .orElse(Message.of(command("list"), " shows what is"))));
    }

    /** What the manifest asks of each package, following this lock's dependencies. */
    public SortedMap<PackageName, Requirement> requirementsOf(Manifest manifest) {
        return Requirement.walk(
                manifest, name -> get(name).map(LockedPackage::dependencies).orElse(List.of()));
    }

    /** A line for each way in which this is not the lock of that manifest. */
    public List<String> disagreementsWith(Manifest manifest) {
        List<String> lines = new ArrayList<>();
        SortedMap<PackageName, Requirement> requirements = requirementsOf(manifest);
        requirements.forEach((name, requirement) -> {
            LockedPackage locked = packages.get(name);
            if (locked == null) {
                lines.add("`" + name + "` is not in `" + FILE + "`");
            } else if (!requirement.specs().equals(locked.requirement().specs())) {
                lines.add("`" + name + "` is wanted as " + Words.quoted(requirement.specs(), 4) + " but locked as "
                        + Words.quoted(locked.requirement().specs(), 4));
            } else if (!requirement.specs().stream().map(Spec::parse).allMatch(locked::satisfies)) {
                lines.add("`" + name + "` is locked at " + locked.release().version() + " from `"
                        + locked.release().origin() + "`, which is not " + Words.quoted(requirement.specs(), 4));
            } else if (!requirement.selection().equals(locked.requirement().selection())) {
                lines.add("`" + name + "` is locked with another choice of skills");
            }
        });
        packages.keySet().stream()
                .filter(name -> !requirements.containsKey(name))
                .forEach(name -> lines.add("`" + name + "` is in `" + FILE + "`, but nothing needs it"));
        return lines;
    }

    /** Refuses a lock in which two packages would share a folder of the store. */
    public void requireDistinctSkills() {
        Map<SkillName, LockedPackage> owners = new HashMap<>();
        for (LockedPackage locked : packages.values()) {
            for (SkillName skill : locked.skills().keySet()) {
                LockedPackage other = owners.put(skill, locked);
                if (other != null) {
                    throw SkillException.refused(
                                    "name-clash",
                                    "both `" + other.name() + "` and `" + locked.name() + "` have a skill named `"
                                            + skill + "`")
                            .hint("install one under another name with `--as " + skill
                                    + "=NEW-NAME`, or choose skills with `--skill`");
                }
            }
        }
    }

    /** Refuses unless this is the lock of that manifest. */
    public void requireMatches(Manifest manifest) {
        List<String> disagreements = disagreementsWith(manifest);
        if (!disagreements.isEmpty()) {
            throw SkillException.refused("lock-out-of-date", "`" + FILE + "` does not match `" + Manifest.FILE + "`")
                    .withDetails(disagreements)
                    .hint("run ", command("install"), ", and commit the lock");
        }
    }
}
