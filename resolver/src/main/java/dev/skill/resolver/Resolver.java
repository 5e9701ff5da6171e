package dev.skill.resolver;

import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Chooses one release of each package that a project needs. */
public final class Resolver {
    private final Source source;

    public Resolver(Source source) {
        this.source = source;
    }

    /**
     * Resolves the manifest's dependencies under its overrides.
     *
     * @param locked releases to keep where they fit; a name may come twice, from the two sides of a merge conflict
     * @param moving packages that should get their best release whatever is locked
     */
    public SortedMap<PackageName, Resolved> resolve(
            Manifest manifest, List<LockedPackage> locked, Set<PackageName> moving) {
        Map<PackageName, Spec> overrides = manifest.overrides();
        SortedMap<PackageName, Resolved> chosen = new TreeMap<>();
        Deque<Dependency> queue = new ArrayDeque<>(manifest.allDependencies());
        while (!queue.isEmpty()) {
            Dependency edge = queue.removeFirst();
            PackageName name = edge.name();
            Spec spec = overrides.getOrDefault(name, edge.spec());
            if (edge.optional()) {
                continue;
            }
            Resolved best = locked.stream()
                    .filter(old -> old.name().equals(name) && !moving.contains(name) && old.satisfies(spec))
                    .findFirst()
                    .map(old -> new Resolved(Candidate.of(old.release()), old.dependencies()))
                    .orElseGet(() -> best(name, spec));
            Resolved earlier = chosen.putIfAbsent(name, best);
            if (earlier == null) {
                queue.addAll(best.dependencies());
            } else if (!earlier.release().isSameAs(best.release())) {
                throw SkillException.refused("no-solution", "two different releases of `" + name + "` are needed");
            }
        }
        return chosen;
    }

    private Resolved best(PackageName name, Spec spec) {
        Candidate candidate = source.candidates(spec).stream()
                .findFirst()
                .orElseThrow(() -> SkillException.refused("no-solution", "no version matches `" + spec + "`"));
        return new Resolved(
                candidate, PackagePaths.anchor(name, candidate.release(), source.dependencies(candidate.release())));
    }
}
