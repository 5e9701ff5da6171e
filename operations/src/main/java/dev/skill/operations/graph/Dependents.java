package dev.skill.operations.graph;

import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.ResultJson;
import dev.skill.resolver.graph.Edge;
import dev.skill.resolver.graph.LockGraph;
import java.util.List;
import java.util.Optional;

/**
 * Why a package or a skill is in a project.
 *
 * @param target the package; empty for a hand-written skill
 * @param skill the one that was asked about, unless that was the package
 */
public record Dependents(LockGraph graph, Optional<LockedPackage> target, Optional<String> skill) {
    public ResultJson toJson() {
        List<Edge> dependents = target.map(graph::dependentsOf).orElse(List.of());
        return new ResultJson()
                .add("package", target.map(DependencyTree::json))
                .add("skill", skill)
                .add("dependents", dependents, edge -> DependencyTree.json(edge, edge.from()))
                .add("chains", target.map(graph::chainsTo).orElse(List.of()));
    }
}
