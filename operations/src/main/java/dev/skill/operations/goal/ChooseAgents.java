package dev.skill.operations.goal;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agent;
import dev.skill.core.SkillException;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.operations.install.Goal;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Changes which agents get the skills.
 *
 * @param detected the agents of a manifest that has not chosen yet
 */
public record ChooseAgents(List<Agent> added, List<Agent> removed, List<Agent> detected) implements Goal {
    @Override
    public boolean startsProject() {
        return removed.isEmpty();
    }

    @Override
    public Target aim(Manifest manifest, Lock lock, Source source) {
        List<Agent> chosen = manifest.agents().orElse(detected);
        for (Agent agent : removed) {
            if (!chosen.contains(agent)) {
                throw SkillException.refused("unknown-agent", "`" + agent + "` is not one of this project's agents")
                        .hint(command("agents"), " shows which are");
            }
        }
        return new Target(
                manifest.withAgents(Stream.concat(chosen.stream(), added.stream())
                        .distinct()
                        .filter(agent -> !removed.contains(agent))
                        .toList()),
                Set.of());
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return false;
    }
}
