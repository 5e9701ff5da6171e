package dev.skill.operations.graph;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import dev.skill.resolver.graph.LockGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
    public ObjectNode toJson() {
        ObjectNode json =
                Json.object().put("name", top.map(start -> start.name().text()).orElse(projectName));
        ArrayNode direct = json.putArray("dependencies");
        first().forEach(edge -> direct.add(json(edge, edge.to().name())));
        ArrayNode items = json.putArray("packages");
        Map<PackageName, ArrayNode> lists = new HashMap<>();
        for (LockedPackage locked : packages()) {
            ObjectNode item = json(locked);
            lists.put(locked.name(), item.putArray("dependencies"));
            items.add(item);
        }
        edges().forEach(edge -> edge.from()
                .map(from -> lists.get(from.name()))
                .ifPresent(list -> list.add(json(edge, edge.to().name()))));
        return json;
    }

    static ObjectNode json(LockedPackage locked) {
        ObjectNode json = Json.object()
                .put("name", locked.name().text())
                .setAll(locked.release().toJson());
        ArrayNode skills = json.putArray("skills");
        locked.skills().keySet().forEach(skill -> skills.addObject().put("name", skill.text()));
        return json;
    }

    /** {@code name} is the package at the edge's far end; null for the project. */
    static ObjectNode json(Edge edge, @Nullable PackageName name) {
        return Json.object()
                .put("name", name == null ? null : name.text())
                .put("spec", edge.spec().inManifestAs(edge.to().name()))
                .put(
                        "override",
                        edge.override()
                                .map(spec -> spec.inManifestAs(edge.to().name()))
                                .orElse(null))
                .put("optional", edge.optional())
                .put("dev", edge.dev());
    }
}
