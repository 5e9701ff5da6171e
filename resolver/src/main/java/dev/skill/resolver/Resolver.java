package dev.skill.resolver;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;

/** Chooses one release of each package that a project needs. It finds a solution whenever there is one. */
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
     * @throws SkillException with the code {@code no-solution} and the reasons as its details
     */
    public SortedMap<PackageName, Resolved> resolve(
            Manifest manifest, List<LockedPackage> locked, Set<PackageName> moving) {
        Problem problem = Problem.of(manifest, locked, moving);
        try (Lookups lookups = new Lookups(source, problem)) {
            Solver.Result result = Solver.solve(problem, lookups);
            return result.chosen().orElseThrow(() -> new FailureReport(problem, lookups, result.facts()).toError());
        }
    }
}
