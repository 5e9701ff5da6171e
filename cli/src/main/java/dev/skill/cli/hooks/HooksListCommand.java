package dev.skill.cli.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.agents.components.Owned;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.events.EventEntries;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.approval.ApprovalGate;
import dev.skill.operations.hooks.AgentSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        aliases = "ls",
        description = "Show which agents have our hooks, plugins' hooks and MCP servers.",
        footer = {"skill hooks list", "skill hooks list --json"})
final class HooksListCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        Project project = session.project();
        AgentSetup setup = new AgentSetup(project, session.environment(), session.output());
        Scope scope = project.scope(session.environment());
        List<Adapter> chosen = SkillException.quietly(setup::chosen).orElse(List.of());
        List<Owned<PluginHook>> approved = setup.hasPluginEntries()
                ? ApprovalGate.of(project, session.environment(), session.output())
                        .pluginHooks()
                : List.of();
        List<ResultJson> items = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (Adapter agent : Adapters.all()) {
            Set<HookEvent> events = setup.installed(agent);
            String file = project.display(agent.hookFile(scope));
            List<String> servers = events.isEmpty() && !chosen.contains(agent) ? List.of() : setup.servers(agent);
            List<PluginEvent> called = setup.pluginEvents(agent);
            List<Owned<PluginHook>> plugins = approved.stream()
                    .filter(hook -> called.contains(hook.component().event()))
                    .toList();
            items.add(new ResultJson()
                    .add("agent", agent)
                    .add("installed", !events.isEmpty())
                    .add("file", file)
                    .add("events", events)
                    .add("mcpServers", servers)
                    .add("pluginHooks", plugins, HooksListCommand::toJson));
            String mcp = servers.isEmpty() ? "" : "MCP: " + Words.listed(servers, 6);
            if (!events.isEmpty()) {
                rows.add(List.of(agent.toString(), Words.listed(events, 3), file, mcp));
            } else if (!servers.isEmpty()) {
                rows.add(List.of(agent.toString(), "", "", mcp));
            } else if (plugins.isEmpty()) {
                rows.add(List.of(agent.toString(), "none"));
            }
            String pluginsFile = project.display(new EventEntries(agent, scope).file());
            plugins.stream()
                    .map(hook -> hook.owner() + ":" + hook.component().event())
                    .distinct()
                    .forEach(label -> rows.add(List.of(agent.toString(), label, pluginsFile)));
        }
        if (!session.output().result(new ResultJson().add("agents", items))) {
            Table.align(rows).forEach(session.output()::line);
        }
        return true;
    }

    private static ResultJson toJson(Owned<PluginHook> hook) {
        return new ResultJson()
                .add("package", hook.owner())
                .add("event", hook.component().event().toString())
                .add("matcher", hook.component().matcher())
                .add("command", hook.component().command());
    }
}
