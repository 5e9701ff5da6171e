package dev.skill.operations.graph;

import dev.skill.core.skill.SkillName;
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
public record Why(LockGraph graph, Optional<LockedPackage> target, Optional<String> skill) {
    /** The skills of its package that refer to the skill, if it is installed only for them. */
    public List<SkillName> neededBy() {
        return skill.flatMap(SkillName::from)
                .flatMap(name -> target.map(locked -> locked.skills().get(name)))
                .map(locked -> List.copyOf(locked.ties().neededBy()))
                .orElse(List.of());
    }

    public ResultJson toJson() {
        List<Edge> dependents = target.map(graph::dependentsOf).orElse(List.of());
        return new ResultJson()
                .add("package", target.map(DependencyTree::json))
                .add("skill", skill)
                .addIfPresent("neededBy", Optional.of(neededBy()).filter(names -> !names.isEmpty()))
                .add("dependents", dependents, edge -> DependencyTree.json(edge, edge.from()))
                .add("chains", target.map(graph::chainsTo).orElse(List.of()));
    }
}
