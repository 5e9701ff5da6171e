package dev.skill.resolver.graph;

import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The locked packages that a manifest leads to. An optional dependency is an edge only where its package is there anyway. */
public final class LockGraph {
    private final Lock lock;
    private final List<Edge> roots;
    private final Map<PackageName, List<Edge>> outgoing = new HashMap<>();
    private final Map<PackageName, List<Edge>> incoming = new HashMap<>();

    public LockGraph(Manifest manifest, Lock lock) {
        this.lock = lock;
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
        Ancestry walk = new Ancestry(
                start.stream().map(LockedPackage::name).toList(),
                name -> outgoing.getOrDefault(name, List.of()).stream()
                        .map(edge -> edge.to().name())
                        .toList());
        return lock.packages().values().stream()
                .filter(locked -> walk.reached().contains(locked.name()) && walk.stepsTo(locked.name()) <= depth)
                .toList();
    }

    /** For each of the project's dependencies that brings the package in, a shortest chain from that one to it. */
    public List<List<PackageName>> chainsTo(LockedPackage target) {
        Ancestry upwards = new Ancestry(
                List.of(target.name()),
                name -> incoming.getOrDefault(name, List.of()).stream()
                        .filter(edge -> !edge.optional())
                        .flatMap(edge -> edge.from().map(LockedPackage::name).stream())
                        .toList());
        List<List<PackageName>> chains = new ArrayList<>();
        for (Edge root : roots) {
            if (!root.optional() && upwards.reached().contains(root.to().name())) {
                List<PackageName> chain =
                        new ArrayList<>(upwards.pathTo(root.to().name()));
                Collections.reverse(chain);
                chains.add(chain);
            }
        }
        return chains;
    }
}
