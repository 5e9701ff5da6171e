package dev.skill.resolver;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        return solve(Problem.of(manifest, locked, moving), Map.of());
    }

    /** Resolves a workspace as one project, under the overrides of {@code root}. A failure calls each member by its key. */
    public SortedMap<PackageName, Resolved> resolve(
            Manifest root, Map<String, Manifest> members, List<LockedPackage> locked, Set<PackageName> moving) {
        Map<Dependency, List<String>> askers = new LinkedHashMap<>();
        members.forEach((member, manifest) -> manifest.allDependencies()
                .forEach(dependency -> askers.computeIfAbsent(
                                dependency.withSelection(Selection.STANDARD), key -> new ArrayList<>())
                        .add(member)));
        Problem alone = Problem.of(root, locked, moving);
        return solve(new Problem(List.copyOf(askers.keySet()), alone.overrides(), alone.kept(), moving), askers);
    }

    private SortedMap<PackageName, Resolved> solve(Problem problem, Map<Dependency, List<String>> askers) {
        try (Lookups lookups = new Lookups(source, problem)) {
            Solver.Result result = Solver.solve(problem, lookups);
            return result.chosen()
                    .orElseThrow(() -> new FailureReport(problem, lookups, result.facts(), askers).toError());
        }
    }
}
