package dev.skill.installer;

import dev.skill.agents.Agent;
import dev.skill.lockfile.LinkMode;
import java.util.List;

/**
 * Who gets the skills, and how.
 *
 * @param former agents that had them, whose entries go unless they are still chosen
 */
record LinkSettings(
        List<Agent> agents, List<Agent> former, LinkMode mode, boolean copiesAsked, boolean linksImpossible) {
    boolean copies() {
        return copiesAsked || linksImpossible;
    }

    LinkSettings impossible() {
        return new LinkSettings(agents, former, mode, copiesAsked, true);
    }
}
