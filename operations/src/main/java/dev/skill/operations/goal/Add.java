package dev.skill.operations.goal;

import static dev.skill.core.text.Message.command;

import dev.skill.client.maven.NamedRepository;
import dev.skill.core.SkillException;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.Goal;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Adds packages to the manifest. A package that is there already gains the skills asked for, and keeps its locked release.
 *
 * @param repository the one that the user named for jars among them, which is saved because teammates will need it too
 */
public record Add(List<Addition> additions, boolean dev, Project project, Optional<NamedRepository> repository)
        implements Goal {
    @Override
    public boolean startsProject() {
        return true;
    }

    @Override
    public Target aim(Manifest start, Lock lock, Source source) {
        Manifest manifest = start;
        Set<PackageName> moving = new HashSet<>();
        List<String> takenOver = new ArrayList<>();
        for (Addition addition : additions) {
            if (addition.spec().origin() instanceof PluginOrigin) {
                takenOver.addAll(PluginChoice.takenOver(addition, start, lock));
            }
        }
        if (!takenOver.isEmpty()) {
            manifest = new Remove(takenOver).ofSkills(manifest, lock);
        }
        Set<PackageName> needed = lock.requirementsOf(manifest).keySet();
        Lock staying = takenOver.isEmpty()
                ? lock
                : Lock.of(lock.packages().values().stream()
                        .filter(locked -> needed.contains(locked.name()))
                        .toList());
        List<Dependency> listed = new ArrayList<>(manifest.allDependencies());
        for (Addition addition : additions) {
            Optional<Dependency> existing = listed.stream()
                    .filter(other ->
                            other.spec().origin().equals(addition.spec().origin()))
                    .findFirst()
                    .or(() -> listed.stream()
                            .filter(other -> hasMoved(other, addition)
                                    || (other.spec().origin() instanceof PluginOrigin plugin
                                            && PluginChoice.isSame(
                                                    plugin, addition.spec().origin())))
                            .findFirst());
            PackageName name = existing.map(Dependency::name).orElseGet(() -> unusedName(addition, listed, staying));
            Dependency dependency = existing.map(old -> old.withSpec(
                                    addition.bare() && !hasMoved(old, addition) ? old.spec() : addition.spec())
                            .withSelection(old.selection().amendedBy(addition.selection())))
                    .orElse(new Dependency(name, addition.spec(), addition.selection(), false));
            manifest = manifest.withDependency(dependency, dev);
            listed.removeIf(other -> other.name().equals(name));
            listed.add(dependency);
            // Naming a folder again is the natural way to ask for what it holds now.
            if (addition.spec().origin() instanceof LocalOrigin
                    || addition.fetched().release().isFolder()
                    || existing.filter(old -> !old.spec().equals(dependency.spec()))
                            .isPresent()) {
                moving.add(name);
            }
        }
        return new Target(
                repository.isPresent() ? repository.get().savedIn(manifest, project.base()) : manifest, moving);
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return additions.stream().anyMatch(addition -> addition.spec().origin().equals(locked.origin()));
    }

    /** A folder of the same name, where the listed one is gone. */
    private boolean hasMoved(Dependency listed, Addition addition) {
        return listed.name().equals(addition.name())
                && addition.spec().origin() instanceof LocalOrigin
                && listed.spec().origin() instanceof LocalOrigin old
                && !old.isInHome()
                && !Files.exists(project.base().resolve(old.path()));
    }

    /** A name that a package gives itself is the only one it can have; one that we derived, such as {@code skills}, makes way. */
    private static PackageName unusedName(Addition addition, List<Dependency> listed, Lock lock) {
        Origin origin = addition.spec().origin();
        Optional<LockedPackage> indirect = lock.packages().values().stream()
                .filter(locked -> locked.origin().equals(origin))
                .findFirst();
        if (indirect.isPresent()) {
            return indirect.get().name();
        }
        Set<PackageName> taken = new HashSet<>(lock.packages().keySet());
        listed.forEach(dependency -> taken.add(dependency.name()));
        if (addition.spec().isRegistry() || addition.fetched().info().name().isPresent()) {
            Optional<Dependency> namesake = listed.stream()
                    .filter(other -> other.name().equals(addition.name()))
                    .findFirst();
            if (namesake.isPresent()
                    && !(namesake.get().spec().origin() instanceof LocalOrigin old
                            && origin instanceof LocalOrigin now
                            && LocalOrigin.isArchive(old.path())
                            && LocalOrigin.isArchive(now.path()))) {
                throw SkillException.refused(
                                "name-clash",
                                "`" + addition.name() + "` is already installed from `"
                                        + namesake.get().spec() + "`")
                        .hint("to replace it, run ", command("remove " + addition.name()), " first");
            }
            return addition.name();
        }
        if (!taken.contains(addition.name())) {
            return addition.name();
        }
        List<String> parts =
                List.of(origin.toString().replaceFirst("\\.git$", "").split("[/:]+"));
        PackageName longer = PackageName.derivedFrom(parts.get(Math.max(0, parts.size() - 2)) + "-" + addition.name());
        PackageName name = longer;
        for (int n = 2; taken.contains(name); n++) {
            name = new PackageName(longer + "-" + n);
        }
        return name;
    }
}
