package dev.skill.installer;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Guesses which agents a project's people use, for a manifest that does not say. */
public final class AgentDetection {
    private AgentDetection() {}

    /** Those that the manifest names, or else the guess. */
    public static List<Agent> chosen(Project project, Environment environment) {
        return project.manifestIfAny().flatMap(Manifest::agents).orElseGet(() -> detect(project, environment));
    }

    /** Those that left their mark in the project; else those set up for this user; else Claude Code and Codex. */
    public static List<Agent> detect(Project project, Environment environment) {
        List<Agent> found = project.global()
                ? List.of()
                : Agents.all().stream()
                        .filter(agent -> agent.markers().stream()
                                .anyMatch(marker -> Files.exists(project.root().resolve(marker))))
                        .toList();
        if (found.isEmpty()) {
            found = Agents.all().stream()
                    .filter(agent -> isSetUp(agent, environment))
                    .toList();
        }
        return found.isEmpty() ? List.of(Agents.named("claude-code"), Agents.named("codex")) : found;
    }

    private static boolean isSetUp(Agent agent, Environment environment) {
        if (agent.homeFolder().equals(Agents.STORE)) {
            return agent.markers().stream()
                    .anyMatch(marker -> Files.isDirectory(environment.home().resolve(marker)));
        }
        // Several agents share `~/.config/agents`, which therefore shows none of them.
        return !agent.homeFolder().startsWith(".config/agents/")
                && agent.personalFolder(environment)
                        .map(Path::getParent)
                        .filter(Files::isDirectory)
                        .isPresent();
    }
}
