package dev.skill.resolver.graph;

import static java.util.Objects.requireNonNull;

import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The locked packages that a manifest leads to. An optional dependency is an edge only where its package is there anyway. */
public final class LockGraph {
    private final List<Edge> roots;
    private final Map<PackageName, List<Edge>> outgoing = new HashMap<>();
    private final Map<PackageName, List<Edge>> incoming = new HashMap<>();

    public LockGraph(Manifest manifest, Lock lock) {
        Map<PackageName, LockedPackage> needed = new TreeMap<>(lock.packages());
        needed.keySet().retainAll(lock.requirementsOf(manifest).keySet());
        Map<PackageName, Spec> overrides = manifest.overrides();
        List<Dependency> dev = new ArrayList<>(manifest.devDependencies());
        dev.removeAll(manifest.dependencies());
        roots = link(Optional.empty(), manifest.allDependencies(), needed, overrides, dev);
        needed.forEach((name, locked) ->
                outgoing.put(name, link(Optional.of(locked), locked.dependencies(), needed, overrides, List.of())));
    }

    private List<Edge> link(
            Optional<LockedPackage> from,
            List<Dependency> dependencies,
            Map<PackageName, LockedPackage> needed,
            Map<PackageName, Spec> overrides,
            List<Dependency> dev) {
        List<Edge> edges = new ArrayList<>();
        for (Dependency dependency : dependencies) {
            LockedPackage to = needed.get(dependency.name());
            if (to != null) {
                Optional<Spec> override =
                        Optional.ofNullable(overrides.get(to.name())).filter(spec -> !spec.equals(dependency.spec()));
                Edge edge = new Edge(
                        from, to, dependency.spec(), override, dependency.optional(), dev.contains(dependency));
                edges.add(edge);
                incoming.computeIfAbsent(to.name(), name -> new ArrayList<>()).add(edge);
            }
        }
        return edges;
    }

    public List<Edge> roots() {
        return roots;
    }

    public List<Edge> dependenciesOf(LockedPackage locked) {
        return outgoing.getOrDefault(locked.name(), List.of());
    }

    /** The project first, then packages by name. */
    public List<Edge> dependentsOf(LockedPackage locked) {
        return incoming.getOrDefault(locked.name(), List.of());
    }

    /** These packages and all within {@code depth} steps of them, by name. */
    public List<LockedPackage> reachedFrom(List<LockedPackage> start, int depth) {
        SortedMap<PackageName, LockedPackage> reached = new TreeMap<>();
        List<LockedPackage> layer = start;
        for (int steps = 0; steps <= depth && !layer.isEmpty(); steps++) {
            List<LockedPackage> next = new ArrayList<>();
            for (LockedPackage locked : layer) {
                if (reached.putIfAbsent(locked.name(), locked) == null) {
                    dependenciesOf(locked).forEach(edge -> next.add(edge.to()));
                }
            }
            layer = next;
        }
        return List.copyOf(reached.values());
    }

    /** For each of the project's dependencies that brings the package in, a shortest chain from that one to it. */
    public List<List<PackageName>> chainsTo(LockedPackage target) {
        Map<PackageName, PackageName> towardsTarget = new HashMap<>(Map.of(target.name(), target.name()));
        Deque<LockedPackage> queue = new ArrayDeque<>(List.of(target));
        while (!queue.isEmpty()) {
            for (Edge edge : dependentsOf(queue.removeFirst())) {
                LockedPackage from = edge.from().orElse(null);
                if (from != null
                        && !edge.optional()
                        && towardsTarget.putIfAbsent(from.name(), edge.to().name()) == null) {
                    queue.add(from);
                }
            }
        }
        List<List<PackageName>> chains = new ArrayList<>();
        for (Edge root : roots) {
            PackageName at = root.to().name();
            if (!root.optional() && towardsTarget.containsKey(at)) {
                List<PackageName> chain = new ArrayList<>(List.of(at));
                while (!at.equals(target.name())) {
                    at = requireNonNull(towardsTarget.get(at));
                    chain.add(at);
                }
                chains.add(chain);
            }
        }
        return chains;
    }
}
