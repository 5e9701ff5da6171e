package dev.skill.checks.setup;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.checks.mcp.McpServer;
import dev.skill.checks.mcp.McpSync;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.files.ProcessLock;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Installs and removes hooks, and keeps the MCP servers of the agents that have them in step with the packages. */
public final class AgentSetup {
    private final Project project;
    private final Environment environment;
    private final Scope scope;
    private final Reporter reporter;

    public AgentSetup(Project project, Environment environment, Reporter reporter) {
        this.project = project;
        this.environment = environment;
        this.scope = project.scope(environment);
        this.reporter = reporter;
    }

    /** The events for which the agent calls us. Another tool's file is read only if it mentions us. */
    public Set<HookEvent> installed(Adapter agent) {
        return installed(agent, new SettingsEdits(project, environment));
    }

    public List<Adapter> hookedAgents() {
        return hookedAgents(new SettingsEdits(project, environment));
    }

    /** Returns the files that changed, as do the other changes. */
    public List<Path> install(Collection<Adapter> agents, List<McpServer> servers) {
        return change(
                settings -> agents.forEach(agent -> hookFile(agent, settings).install()), servers);
    }

    public List<Path> remove(Collection<Adapter> agents, List<McpServer> servers) {
        return change(
                settings -> agents.stream()
                        .filter(agent -> !installed(agent, settings).isEmpty())
                        .forEach(agent -> hookFile(agent, settings).remove(reporter)),
                servers);
    }

    public List<Path> updateServers(List<McpServer> servers) {
        return change(settings -> {}, servers);
    }

    private List<Path> change(Consumer<SettingsEdits> edit, List<McpServer> servers) {
        Path lock = environment.stateFolder().resolve("settings.lock");
        try (ProcessLock held = ProcessLock.acquire(lock, "agents' settings", reporter)) {
            SettingsEdits settings = new SettingsEdits(project, environment);
            edit.accept(settings);
            new McpSync(project, scope, settings, reporter).run(hookedAgents(settings), servers);
            return settings.save();
        }
    }

    private List<Adapter> hookedAgents(SettingsEdits settings) {
        return Adapters.all().stream()
                .filter(agent -> !installed(agent, settings).isEmpty())
                .toList();
    }

    private Set<HookEvent> installed(Adapter agent, SettingsEdits settings) {
        Path file = agent.hookFile(scope);
        return settings.text(file).contains("agent-skill")
                ? hookFile(agent, settings).installed()
                : Set.of();
    }

    private HookFile hookFile(Adapter agent, SettingsEdits settings) {
        return HookFile.of(agent, scope, settings);
    }
}
