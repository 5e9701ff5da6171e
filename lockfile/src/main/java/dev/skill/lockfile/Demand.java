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
public record Demand(SortedSet<String> specs, Selection selection) {
    /** Walks the graph from the manifest. The project's own entry comes first, so its renames win. */
    public static SortedMap<PackageName, Demand> walk(
            Manifest manifest, Function<PackageName, List<Dependency>> dependenciesOf) {
        Map<PackageName, Spec> overrides = manifest.overrides();
        SortedMap<PackageName, Demand> demands = new TreeMap<>();
        List<Dependency> optional = new ArrayList<>();
        Deque<Dependency> queue = new ArrayDeque<>(manifest.allDependencies());
        while (!queue.isEmpty()) {
            Dependency edge = queue.removeFirst();
            Dependency effective = edge.withSpec(overrides.getOrDefault(edge.name(), edge.spec()));
            if (edge.optional()) {
                optional.add(effective);
                continue;
            }
            if (!demands.containsKey(edge.name())) {
                queue.addAll(dependenciesOf.apply(edge.name()));
            }
            demands.merge(edge.name(), of(effective), Demand::plus);
        }
        optional.forEach(edge -> demands.computeIfPresent(
                edge.name(), (name, demand) -> demand.plus(of(edge.withSelection(demand.selection())))));
        return demands;
    }

    private static Demand of(Dependency dependency) {
        return new Demand(new TreeSet<>(Set.of(dependency.spec().toString())), dependency.selection());
    }

    private Demand plus(Demand other) {
        SortedSet<String> all = new TreeSet<>(specs);
        all.addAll(other.specs);
        return new Demand(all, selection.plus(other.selection));
    }
}
