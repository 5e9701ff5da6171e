package dev.skill.agents;

import dev.skill.core.Environment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Guesses which agents a project's people use, for a manifest that does not say. */
public final class AgentDetection {
    private AgentDetection() {}

    /** Those that left their mark in the project; else those set up for this user; else Claude Code and Codex. */
    public static List<Agent> detect(Scope scope) {
        List<Agent> found = scope.global()
                ? List.of()
                : Agents.all().stream()
                        .filter(agent -> agent.hasMarked(scope.root()))
                        .toList();
        if (found.isEmpty()) {
            found = Agents.all().stream()
                    .filter(agent -> isSetUp(agent, scope.environment()))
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
