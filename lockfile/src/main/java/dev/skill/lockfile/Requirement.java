package dev.skill.lockfile;

import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
        SortedMap<PackageName, Requirement> requirements = new TreeMap<>();
        List<Dependency> optional = new ArrayList<>();
        Deque<Dependency> queue = new ArrayDeque<>(manifest.allDependencies());
        while (!queue.isEmpty()) {
            Dependency edge = queue.removeFirst();
            Dependency effective = edge.withSpec(overrides.getOrDefault(edge.name(), edge.spec()));
            if (edge.optional()) {
                optional.add(effective);
                continue;
            }
            if (!requirements.containsKey(edge.name())) {
                queue.addAll(dependenciesOf.apply(edge.name()));
            }
            requirements.merge(edge.name(), of(effective), Requirement::plus);
        }
        optional.forEach(edge -> requirements.computeIfPresent(
                edge.name(), (name, requirement) -> requirement.plus(of(edge.withSelection(requirement.selection())))));
        return requirements;
    }

    private static Requirement of(Dependency dependency) {
        return new Requirement(new TreeSet<>(Set.of(dependency.spec().toString())), dependency.selection());
    }

    private Requirement plus(Requirement other) {
        SortedSet<String> all = new TreeSet<>(specs);
        all.addAll(other.specs);
        return new Requirement(all, selection.plus(other.selection));
    }
}
