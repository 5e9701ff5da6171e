package dev.skill.lockfile;

import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * All that a project asks of one package, directly and through others, once overrides are applied.
 *
 * @param specs the canonical text of each spec that leads to it
 */
public record Requirement(SortedSet<String> specs, Selection selection) {
    /** Walks the graph from the manifest. The project's own entry comes first, so its renames win. */
    public static SortedMap<PackageName, Requirement> walk(
            Manifest manifest, Function<PackageName, List<Dependency>> dependenciesOf) {
        Map<PackageName, Spec> overrides = manifest.overrides();
        List<Dependency> edges = new ArrayList<>(manifest.allDependencies());
        Ancestry walk = new Ancestry(Ancestry.needed(edges), name -> Ancestry.needed(dependenciesOf.apply(name)));
        walk.reached().forEach(name -> edges.addAll(dependenciesOf.apply(name)));
        edges.replaceAll(edge -> edge.withSpec(overrides.getOrDefault(edge.name(), edge.spec())));
        SortedMap<PackageName, Requirement> requirements = new TreeMap<>();
        for (Dependency edge : edges) {
            if (!edge.optional()) {
                requirements.merge(edge.name(), of(edge), Requirement::plus);
            }
        }
        for (Dependency edge : edges) {
            if (edge.optional()) {
                requirements.computeIfPresent(
                        edge.name(),
                        (name, requirement) -> requirement.plus(of(edge.withSelection(requirement.selection()))));
            }
        }
        return requirements;
    }

    private static Requirement of(Dependency dependency) {
        return new Requirement(new TreeSet<>(Set.of(dependency.spec().toString())), dependency.selection());
    }

    Requirement plus(Requirement other) {
        SortedSet<String> all = new TreeSet<>(specs);
        all.addAll(other.specs);
        return new Requirement(all, selection.plus(other.selection));
    }
}
