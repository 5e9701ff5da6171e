package dev.skill.operations.goal;

import dev.skill.core.Parallel;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.operations.install.Goal;
import dev.skill.operations.upstream.Latest;
import dev.skill.resolver.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An {@link Update} that first moves the manifest's own entries up to the latest releases. It leaves overrides and peer
 * ranges alone, since those are statements about other packages.
 */
public record UpdateToLatest(Update update) implements Goal {
    private static final int AT_ONCE = 32;

    @Override
    public Target aim(Manifest start, Lock lock, Source source) {
        Set<PackageName> moving = new HashSet<>(update.aim(start, lock, source).moving());
        Set<PackageName> overridden = start.overrides().keySet();
        Set<String> listed = new HashSet<>(start.field("dependencies").fields().keySet());
        listed.addAll(start.field("devDependencies").fields().keySet());
        List<Dependency> entries = start.allDependencies().stream()
                .filter(entry -> update.names().isEmpty() || moving.contains(entry.name()))
                .filter(entry ->
                        !entry.optional() && listed.contains(entry.name().text()) && !overridden.contains(entry.name()))
                .toList();
        Manifest manifest = start;
        for (Dependency moved : Parallel.map(entries, AT_ONCE, entry -> atLatest(entry, source))) {
            manifest = manifest.withDependency(moved, false);
        }
        return new Target(manifest, moving);
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return update.concerns(locked);
    }

    @Override
    public Optional<Goal> within(Lock part, Lock whole) {
        return Optional.of(
                update.narrowed(part, whole).<Goal>map(UpdateToLatest::new).orElse(BYSTANDER));
    }

    private static Dependency atLatest(Dependency entry, Source source) {
        return Latest.of(entry.spec(), source)
                .map(latest -> entry.withSpec(latest.spec()))
                .orElse(entry);
    }
}
