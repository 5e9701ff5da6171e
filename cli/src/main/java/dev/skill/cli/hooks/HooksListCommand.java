package dev.skill.cli.hooks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Table;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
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
        ArrayNode items = Json.array();
        List<List<String>> rows = new ArrayList<>();
        for (Adapter agent : Adapters.all()) {
            Set<HookEvent> events = setup.installed(agent);
            String file = project.display(agent.hookFile(scope));
            List<String> servers = events.isEmpty() ? List.of() : setup.servers(agent);
            ObjectNode item = items.addObject()
                    .put("agent", agent.toString())
                    .put("installed", !events.isEmpty())
                    .put("file", file);
            item.set("events", Json.strings(events));
            item.set("mcpServers", Json.strings(servers));
            rows.add(
                    events.isEmpty()
                            ? List.of(agent.toString(), "none")
                            : List.of(
                                    agent.toString(),
                                    Words.listed(events, 3),
                                    file,
                                    servers.isEmpty() ? "" : "MCP: " + Words.listed(servers, 6)));
        }
        if (session.output().wantsJson()) {
            session.output().json(Json.object().set("agents", items));
        } else {
            Table.align(rows).forEach(session.output()::line);
        }
        return true;
    }
}
