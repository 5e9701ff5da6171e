package dev.skill.installer;

import dev.skill.agents.Agent;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import java.util.List;
import java.util.Set;

/**
 * What is to be on disk.
 *
 * @param before the lock as it was, or both sides of its merge conflict
 * @param formerAgents those that the manifest named before
 * @param copies whether agents are to get copies in place of links
 * @param bystanders the skills whose edits are kept, whatever {@code onEdit} says
 */
public record PlanRequest(
        List<Lock> before,
        Lock after,
        List<Agent> agents,
        List<Agent> formerAgents,
        LinkMode mode,
        boolean copies,
        OnEdit onEdit,
        Set<String> bystanders) {}
