package dev.skill.operations.graph;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import dev.skill.resolver.graph.Edge;
import dev.skill.resolver.graph.LockGraph;
import java.util.Optional;

/**
 * Why a package or a skill is in a project.
 *
 * @param target the package; empty for a hand-written skill
 * @param skill the one that was asked about, unless that was the package
 */
public record Dependents(LockGraph graph, Optional<LockedPackage> target, Optional<String> skill) {
    public ObjectNode toJson() {
        ObjectNode json =
                Json.object().set("package", target.map(DependencyTree::json).orElse(null));
        ArrayNode dependents = json.put("skill", skill.orElse(null)).putArray("dependents");
        ArrayNode chains = json.putArray("chains");
        if (target.isPresent()) {
            for (Edge edge : graph.dependentsOf(target.get())) {
                dependents.add(DependencyTree.json(
                        edge, edge.from().map(LockedPackage::name).orElse(null)));
            }
            graph.chainsTo(target.get()).forEach(chain -> chains.add(Json.strings(chain)));
        }
        return json;
    }
}
