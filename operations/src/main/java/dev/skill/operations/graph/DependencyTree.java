package dev.skill.operations.graph;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.ResultJson;
import dev.skill.resolver.graph.Edge;
import dev.skill.resolver.graph.LockGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The part of the graph that lies within {@code depth} steps of its top.
 *
 * @param top empty for the project
 */
public record DependencyTree(String projectName, LockGraph graph, Optional<LockedPackage> top, int depth) {
    /** The edges that go out from the top. */
    public List<Edge> first() {
        return depth == 0 ? List.of() : top.map(graph::dependenciesOf).orElse(graph.roots());
    }

    /** By name. */
    public List<LockedPackage> packages() {
        return top.isPresent()
                ? graph.reachedFrom(List.of(top.get()), depth)
                : graph.reachedFrom(first().stream().map(Edge::to).toList(), depth - 1);
    }

    /** The project's, if it is the top, and then those between the packages. */
    public List<Edge> edges() {
        List<LockedPackage> packages = packages();
        Set<PackageName> shown = packages.stream().map(LockedPackage::name).collect(Collectors.toSet());
        List<Edge> edges = new ArrayList<>(top.isPresent() ? List.of() : first());
        packages.forEach(each -> graph.dependenciesOf(each).stream()
                .filter(edge -> shown.contains(edge.to().name()))
                .forEach(edges::add));
        return edges;
    }

    /** Flat, since the graph may have cycles. */
    public ResultJson toJson() {
        Map<Optional<PackageName>, List<Edge>> outgoing = edges().stream()
                .collect(Collectors.groupingBy(edge -> edge.from().map(LockedPackage::name)));
        Function<Edge, ResultJson> onward = edge -> json(edge, Optional.of(edge.to()));
        Function<LockedPackage, ResultJson> withEdges = locked ->
                json(locked).add("dependencies", outgoing.getOrDefault(Optional.of(locked.name()), List.of()), onward);
        return new ResultJson()
                .add("name", top.map(start -> start.name().text()).orElse(projectName))
                .add("dependencies", first(), onward)
                .add("packages", packages(), withEdges);
    }

    static ResultJson json(LockedPackage locked) {
        return new ResultJson()
                .add("name", locked.name())
                .addAll(locked.release().toJson())
                .add("skills", locked.skills().keySet(), skill -> new ResultJson().add("name", skill));
    }

    /** {@code farEnd} is empty for the project. */
    static ResultJson json(Edge edge, Optional<LockedPackage> farEnd) {
        PackageName needed = edge.to().name();
        return new ResultJson()
                .add("name", farEnd.map(LockedPackage::name))
                .add("spec", edge.spec().inManifestAs(needed))
                .add("override", edge.override().map(spec -> spec.inManifestAs(needed)))
                .add("optional", edge.optional())
                .add("dev", edge.dev());
    }
}
