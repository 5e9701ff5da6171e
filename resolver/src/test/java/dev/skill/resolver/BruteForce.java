package dev.skill.resolver;

import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds every solution of a random project by trying each release of each package that is needed. It shares no code with the solver. */
final class BruteForce {
    private final RandomProject project;
    private final Map<PackageName, Spec> overrides;
    private final List<Dependency> roots;
    private final List<Map<PackageName, Release>> solutions = new ArrayList<>();

    private BruteForce(RandomProject project) {
        this.project = project;
        this.overrides = project.manifest.overrides();
        this.roots = project.manifest.allDependencies();
    }

    static List<Map<PackageName, Release>> solutions(RandomProject project) {
        BruteForce search = new BruteForce(project);
        search.extend(Map.of());
        return search.solutions;
    }

    private void extend(Map<PackageName, Release> chosen) {
        List<Dependency> edges = new ArrayList<>(roots);
        chosen.values().forEach(release -> edges.addAll(project.universe.needsOf(release)));
        if (edges.stream().anyMatch(edge -> chosen.containsKey(edge.name()) && !fits(edge, chosen.get(edge.name())))) {
            return;
        }
        Optional<Dependency> unmet = edges.stream()
                .filter(edge -> !edge.optional() && !chosen.containsKey(edge.name()))
                .findFirst();
        if (unmet.isEmpty()) {
            solutions.add(chosen);
            return;
        }
        for (Release release : project.universe.releasesOf(spec(unmet.get()).origin())) {
            Map<PackageName, Release> more = new HashMap<>(chosen);
            more.put(unmet.get().name(), release);
            extend(more);
        }
    }

    private boolean fits(Dependency edge, Release release) {
        return project.universe.accepts(spec(edge), release)
                || (!project.moving.contains(edge.name())
                        && project.locked.stream()
                                .anyMatch(lock -> lock.name().equals(edge.name())
                                        && lock.release().equals(release)
                                        && lock.satisfies(spec(edge))));
    }

    private Spec spec(Dependency edge) {
        return overrides.getOrDefault(edge.name(), edge.spec());
    }
}
