package dev.skill.checks.setup;

import dev.skill.checks.hooks.HookAgent;
import dev.skill.checks.hooks.HookEvent;
import dev.skill.checks.mcp.McpServer;
import dev.skill.checks.mcp.McpSync;
import dev.skill.checks.settings.AgentFiles;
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
import java.util.stream.Stream;

/** Installs and removes hooks, and keeps the MCP servers of the agents that have them in step with the packages. */
public final class AgentSetup {
    private final Project project;
    private final Environment environment;
    private final AgentFiles files;
    private final Reporter reporter;

    public AgentSetup(Project project, Environment environment, Reporter reporter) {
        this.project = project;
        this.environment = environment;
        this.files = new AgentFiles(project, environment);
        this.reporter = reporter;
    }

    /** The events for which the agent calls us. Another tool's file is read only if it mentions us. */
    public Set<HookEvent> installed(HookAgent agent) {
        return installed(agent, new SettingsEdits(project, environment));
    }

    public List<HookAgent> hookedAgents() {
        return hookedAgents(new SettingsEdits(project, environment));
    }

    /** Returns the files that changed, as do the other changes. */
    public List<Path> install(Collection<HookAgent> agents, List<McpServer> servers) {
        return change(
                settings -> agents.forEach(agent -> hookFile(agent, settings).install()), servers);
    }

    public List<Path> remove(Collection<HookAgent> agents, List<McpServer> servers) {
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
            new McpSync(files, settings, reporter).run(hookedAgents(settings), servers);
            return settings.save();
        }
    }

    private List<HookAgent> hookedAgents(SettingsEdits settings) {
        return Stream.of(HookAgent.values())
                .filter(agent -> !installed(agent, settings).isEmpty())
                .toList();
    }

    private Set<HookEvent> installed(HookAgent agent, SettingsEdits settings) {
        Path file = files.hooks(agent);
        return settings.text(file).contains("agent-skill")
                ? hookFile(agent, settings).installed()
                : Set.of();
    }

    private HookFile hookFile(HookAgent agent, SettingsEdits settings) {
        return HookFile.of(agent, files.hooks(agent), settings);
    }
}
