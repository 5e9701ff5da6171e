package dev.skill.operations.goal;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.operations.install.Goal;
import dev.skill.resolver.Source;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Moves packages, each named by itself or by one of its skills, to the best release that the manifest allows. With no names, all of them. */
public record Update(List<String> names) implements Goal {
    @Override
    public Target aim(Manifest manifest, Lock lock, Source source) {
        if (names.isEmpty()) {
            return new Target(manifest, lock.packages().keySet());
        }
        Map<String, PackageName> listed = manifest.allDependencies().stream()
                .collect(Collectors.toMap(dependency -> dependency.name().text(), Dependency::name));
        return new Target(
                manifest,
                PluginChoice.expanded(names, manifest, lock).stream()
                        .map(name -> Optional.ofNullable(listed.get(name))
                                .orElseGet(() -> lock.named(name).name()))
                        .collect(Collectors.toSet()));
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return names.isEmpty()
                || !Collections.disjoint(names, Lock.of(List.of(locked)).names());
    }

    @Override
    public Optional<Goal> within(Lock part, Lock whole) {
        return Optional.of(narrowed(part, whole).map(Goal.class::cast).orElse(BYSTANDER));
    }

    /** With the names that one member of a workspace has; nothing if it has none of them. */
    Optional<Update> narrowed(Lock part, Lock whole) {
        List<String> own = names.stream()
                .map(name -> whole.named(name).name())
                .filter(name -> part.get(name).isPresent())
                .map(PackageName::text)
                .toList();
        return names.isEmpty() || !own.isEmpty() ? Optional.of(new Update(own)) : Optional.empty();
    }
}
