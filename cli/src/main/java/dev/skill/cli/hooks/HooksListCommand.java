package dev.skill.cli.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Table;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.hooks.AgentSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        aliases = "ls",
        description = "Show which agents have our hooks and MCP servers.",
        footer = {"skill hooks list", "skill hooks list --json"})
final class HooksListCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        Project project = session.project();
        AgentSetup setup = new AgentSetup(project, session.environment(), session.output());
        Scope scope = project.scope(session.environment());
        List<ResultJson> items = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (Adapter agent : Adapters.all()) {
            Set<HookEvent> events = setup.installed(agent);
            String file = project.display(agent.hookFile(scope));
            List<String> servers = events.isEmpty() ? List.of() : setup.servers(agent);
            items.add(new ResultJson()
                    .add("agent", agent)
                    .add("installed", !events.isEmpty())
                    .add("file", file)
                    .add("events", events)
                    .add("mcpServers", servers));
            rows.add(
                    events.isEmpty()
                            ? List.of(agent.toString(), "none")
                            : List.of(
                                    agent.toString(),
                                    Words.listed(events, 3),
                                    file,
                                    servers.isEmpty() ? "" : "MCP: " + Words.listed(servers, 6)));
        }
        if (!session.output().result(new ResultJson().add("agents", items))) {
            Table.align(rows).forEach(session.output()::line);
        }
        return true;
    }
}
