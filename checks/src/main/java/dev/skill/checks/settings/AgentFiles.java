package dev.skill.checks.settings;

import static java.util.Objects.requireNonNull;

import dev.skill.checks.hooks.HookAgent;
import dev.skill.core.Environment;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;

/** Where each agent keeps its hooks and MCP servers: in a project, or for the global one in the home folder. */
public record AgentFiles(Project project, Environment environment) {
    public Path hooks(HookAgent agent) {
        return folder(agent)
                .resolve(
                        switch (agent) {
                            case CLAUDE, GEMINI -> "settings.json";
                            case CODEX, CURSOR -> "hooks.json";
                            case COPILOT -> "hooks/skill.json";
                            case OPENCODE -> "plugins/skill.js";
                        });
    }

    /** The files from which the agent may read MCP servers. Where there are two, the first hides the second. */
    public List<Path> servers(HookAgent agent) {
        Path own = folder(agent);
        Path shared = project.root().resolve(".mcp.json");
        return switch (agent) {
            case CLAUDE ->
                List.of(
                        project.global()
                                ? environment
                                        .path("CLAUDE_CONFIG_DIR")
                                        .orElse(project.root())
                                        .resolve(".claude.json")
                                : shared);
            case CODEX -> List.of(own.resolve("config.toml"));
            case CURSOR -> List.of(own.resolve("mcp.json"));
            case GEMINI -> List.of(hooks(agent));
            case COPILOT ->
                project.global() ? List.of(own.resolve("mcp-config.json")) : List.of(shared, own.resolve("mcp.json"));
            case OPENCODE -> {
                Path base = project.global() ? own : project.root();
                yield List.of(base.resolve("opencode.json"), base.resolve("opencode.jsonc"));
            }
        };
    }

    /** The agent's own folder, such as {@code .claude}. */
    public Path folder(HookAgent agent) {
        if (agent == HookAgent.CODEX) {
            return environment
                    .path("CODEX_HOME")
                    .filter(home -> project.global())
                    .orElse(project.root().resolve(".codex"));
        }
        return requireNonNull(
                project.skillsFolderOf(agent.agent(), environment).orElseThrow().getParent());
    }
}
