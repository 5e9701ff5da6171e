package dev.skill.operations.goal;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Selection;
import dev.skill.operations.install.Goal;
import dev.skill.resolver.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Removes packages, or single skills of a package, by name. */
public record Remove(List<String> names) implements Goal {
    @Override
    public Target aim(Manifest start, Lock lock, Source source) {
        return new Target(apply(start, lock, true), Set.of());
    }

    /** The manifest without the skills of these names, even where a package has one of them too. */
    Manifest ofSkills(Manifest start, Lock lock) {
        return apply(start, lock, false);
    }

    private Manifest apply(Manifest start, Lock lock, boolean packagesFirst) {
        Manifest manifest = start;
        Map<PackageName, Dependency> direct =
                start.allDependencies().stream().collect(Collectors.toMap(Dependency::name, dependency -> dependency));
        Set<PackageName> whole = new HashSet<>();
        Map<PackageName, Set<SkillName>> skills = new TreeMap<>();
        for (String name : PluginChoice.expanded(names, start, lock)) {
            if (packagesFirst && PackageName.isValid(name) && direct.containsKey(new PackageName(name))) {
                whole.add(new PackageName(name));
                continue;
            }
            LockedPackage owner = packagesFirst
                    ? lock.named(name)
                    : lock.ownerOf(new SkillName(name)).orElseThrow();
            if (!direct.containsKey(owner.name())) {
                throw indirect(name, owner, lock);
            }
            List<SkillName> staying = SkillName.from(name)
                    .map(skill -> owner.skills().get(skill))
                    .stream()
                    .flatMap(skill -> skill.ties().neededBy().stream())
                    .filter(other -> !names.contains(other.text()))
                    .toList();
            if (!staying.isEmpty()) {
                throw SkillException.refused("not-direct", "`" + name + "` is not in `" + Manifest.FILE + "`")
                        .hint("it is needed by " + Words.quoted(staying, 5) + ", and leaves when nothing needs it");
            }
            skills.computeIfAbsent(owner.name(), key -> new HashSet<>())
                    .add(SkillName.from(name).orElseThrow());
        }
        for (Map.Entry<PackageName, Set<SkillName>> entry : skills.entrySet()) {
            Dependency dependency = requireNonNull(direct.get(entry.getKey()));
            Optional<Selection> rest =
                    without(dependency.selection(), lock.get(entry.getKey()).orElseThrow(), entry.getValue());
            if (rest.isEmpty()) {
                whole.add(entry.getKey());
            } else {
                manifest = manifest.withDependency(dependency.withSelection(rest.get()), false);
            }
        }
        for (PackageName name : whole) {
            manifest = manifest.withoutDependency(name);
        }
        return manifest;
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return false;
    }

    /** Where all were taken, the selection that leaves these out; else the one that names each skill that is left. */
    private static Optional<Selection> without(Selection selection, LockedPackage locked, Set<SkillName> removed) {
        if (locked.components().isPresent()) {
            return PluginChoice.without(selection, locked.components().get(), removed);
        }
        Map<SkillName, String> originals = new HashMap<>();
        selection.renames().forEach((from, to) -> originals.put(to, from));
        List<String> left = locked.skills().values().stream()
                .filter(skill -> !removed.contains(skill.name())
                        && skill.ties().neededBy().isEmpty())
                .map(skill -> selection.named().contains(skill.path())
                        ? skill.path()
                        : originals.getOrDefault(skill.name(), skill.name().text()))
                .toList();
        Map<String, SkillName> renames = new TreeMap<>(selection.renames());
        renames.values().removeAll(removed);
        if (left.isEmpty() || !selection.standard()) {
            return left.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Selection.of(left, renames).excepting(selection.except()));
        }
        SortedSet<String> named = new TreeSet<>(selection.named());
        SortedSet<String> except = new TreeSet<>(selection.except());
        for (SkillName name : removed) {
            String own = originals.getOrDefault(name, name.text());
            named.removeAll(
                    List.of(own, requireNonNull(locked.skills().get(name)).path()));
            except.add(own);
        }
        return Optional.of(new Selection(true, named, except, new TreeMap<>(renames)));
    }

    private static SkillException indirect(String name, LockedPackage owner, Lock lock) {
        List<PackageName> dependents = lock.packages().values().stream()
                .filter(locked -> locked.dependencies().stream()
                        .anyMatch(dependency -> dependency.name().equals(owner.name())))
                .map(LockedPackage::name)
                .toList();
        return SkillException.refused("not-direct", "`" + name + "` is not in `" + Manifest.FILE + "`")
                .hint(
                        dependents.isEmpty()
                                ? Message.of(command("install"), " takes it away")
                                : "it is needed by " + Words.quoted(dependents, 5)
                                        + ", and leaves when nothing needs it");
    }
}
