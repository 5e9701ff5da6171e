package dev.skill.operations.project;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.util.List;
import java.util.Optional;

/**
 * The agents that get a project's skills.
 *
 * @param saved whether the manifest names them; if not, they were detected
 */
public record ChosenAgents(Project project, Environment environment, boolean saved, List<Agent> chosen) {
    public static ChosenAgents read(Project project, Environment environment) {
        Optional<List<Agent>> saved = project.manifestIfAny().flatMap(Manifest::agents);
        return new ChosenAgents(
                project,
                environment,
                saved.isPresent(),
                saved.orElseGet(() -> AgentDetection.detect(project.scope(environment))));
    }

    /** Where any agent would get them, as a user writes it; empty if it has no such folder. */
    public String folderOf(Agent agent) {
        return project.skillsFolderOf(agent, environment).map(project::display).orElse("");
    }

    /** Lists every agent that is known. */
    public ResultJson toJson() {
        return new ResultJson()
                .add("saved", saved)
                .add(
                        "agents",
                        Agents.all(),
                        agent -> new ResultJson()
                                .add("id", agent.id())
                                .add("name", agent.displayName())
                                .add("folder", folderOf(agent))
                                .add("chosen", chosen.contains(agent)));
    }
}
