package dev.skill.installer;

import dev.skill.agents.Agent;
import dev.skill.core.placement.Placement;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import java.util.List;
import java.util.Set;

/**
 * What a project is to hold.
 *
 * @param before the lock on disk, or both sides of its merge conflict, which tell what is ours
 * @param formerAgents those that the manifest named before, whose entries go unless they are still chosen
 * @param copies whether agents are to get copies in place of links
 * @param placements what belongs on disk besides the lock's skills
 * @param former the placements of {@code before}, by which a fresh clone knows those that were committed
 * @param bystanders the owners that this change has no business with, whose edits are kept rather than refused
 */
public record PlanRequest(
        List<Lock> before,
        Lock after,
        List<Agent> agents,
        List<Agent> formerAgents,
        LinkMode mode,
        boolean copies,
        List<Placement> former,
        List<Placement> placements,
        OnEdit onEdit,
        Set<String> bystanders) {}
