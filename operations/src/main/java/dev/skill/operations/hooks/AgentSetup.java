package dev.skill.operations.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.Agent;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.events.EventEntries;
import dev.skill.checks.mcp.McpServer;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.installer.Installer;
import dev.skill.installer.settings.SettingsPlan;
import dev.skill.lockfile.Project;
import dev.skill.operations.project.ChosenAgents;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Installs and removes hooks, and keeps agents' MCP servers and entries for plugins' hooks in step with the packages. */
public record AgentSetup(Project project, Environment environment, Reporter reporter) {

    /** The events for which the agent calls us. */
    public Set<HookEvent> installed(Adapter agent) {
        return installed(agent, saved());
    }

    public List<Adapter> hookedAgents() {
        return hookedAgents(saved());
    }

    /** The MCP servers that we gave the agent. */
    public List<String> servers(Adapter agent) {
        SettingsPlan settings = saved();
        return agent.serverFiles(scope()).stream()
                .flatMap(file -> settings.members().names(file).stream())
                .toList();
    }

    /** Returns the files that changed, as do the other changes. */
    public List<Path> install(Collection<Adapter> agents, List<McpServer> servers) {
        return change(servers, settings -> {
            for (Adapter agent : agents) {
                EnumSet.allOf(HookEvent.class).forEach(event -> settings.place(agent.hook(scope(), event)));
                agent.answeringHook(scope()).ifPresent(settings::place);
            }
        });
    }

    public List<Path> remove(Collection<Adapter> agents, List<McpServer> servers) {
        return change(servers, settings -> {
            for (Adapter agent : agents) {
                if (!installed(agent, settings).isEmpty()) {
                    agent.answeringHook(scope()).ifPresent(settings::remove);
                }
                installed(agent, settings).stream()
                        .map(event -> agent.hook(scope(), event))
                        .distinct()
                        .forEach(settings::remove);
            }
        });
    }

    /** @param events those at which approved plugins have hooks */
    public List<Path> update(List<McpServer> servers, Set<PluginEvent> events) {
        return change(servers, new PluginEntries(scope(), events.isEmpty() ? List.of() : chosen(), events)::plan);
    }

    /** The files that {@link #update} would change. */
    public List<Path> outOfStep(List<McpServer> servers, Set<PluginEvent> events) {
        SettingsPlan settings = saved();
        plan(servers, new PluginEntries(scope(), events.isEmpty() ? List.of() : chosen(), events)::plan, settings);
        return settings.changed();
    }

    /** The events at which the agent calls us for plugins' hooks. */
    public List<PluginEvent> pluginEvents(Adapter agent) {
        return new EventEntries(agent, scope()).present();
    }

    public boolean hasPluginEntries() {
        return Adapters.all().stream().anyMatch(agent -> !pluginEvents(agent).isEmpty());
    }

    /** The project's agents that have formats of their own. */
    public List<Adapter> chosen() {
        List<Agent> chosen = ChosenAgents.read(project, environment).chosen();
        return Adapters.all().stream()
                .filter(agent -> chosen.contains(agent.agent()))
                .toList();
    }

    private List<Path> change(List<McpServer> servers, Consumer<SettingsPlan> hooks) {
        return new Installer(project, environment, reporter).locked(plan -> {
            plan(servers, hooks, plan.settings());
            return plan.apply().settings();
        });
    }

    private void plan(List<McpServer> servers, Consumer<SettingsPlan> hooks, SettingsPlan settings) {
        hooks.accept(settings);
        new ServerPlacements(scope(), settings.members(), reporter)
                .place(
                        hookedAgents(settings),
                        servers.stream().anyMatch(McpServer::forChosenAgents) ? chosen() : List.of(),
                        servers);
    }

    private Scope scope() {
        return project.scope(environment);
    }

    private SettingsPlan saved() {
        return new SettingsPlan(project, environment, reporter);
    }

    private List<Adapter> hookedAgents(SettingsPlan settings) {
        return Adapters.all().stream()
                .filter(agent -> !installed(agent, settings).isEmpty())
                .toList();
    }

    /** Another tool's file is parsed only if it mentions us. */
    private Set<HookEvent> installed(Adapter agent, SettingsPlan settings) {
        Set<HookEvent> events = EnumSet.allOf(HookEvent.class);
        boolean mentioned = settings.text(agent.hookFile(scope())).contains("agent-skill");
        events.removeIf(event -> !mentioned || !settings.holds(agent.hook(scope(), event)));
        return events;
    }
}
