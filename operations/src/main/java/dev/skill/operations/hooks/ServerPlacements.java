package dev.skill.operations.hooks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.McpTransport;
import dev.skill.agents.Scope;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.ServerLaunch;
import dev.skill.checks.mcp.McpServer;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.installer.settings.Members;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Plans that our entries in agents' files are exactly the given MCP servers. */
record ServerPlacements(Scope scope, Members members, Reporter reporter) {
    /** Gives the hooked agents every server and the chosen ones those that are for them, and takes ours from all others. */
    void place(List<Adapter> hooked, List<Adapter> chosen, List<McpServer> servers) {
        Map<String, McpServer> all = firstOfEachName(servers);
        Map<Path, Map<String, McpServer>> targets = new HashMap<>();
        for (Adapter agent : Adapters.all()) {
            Map<String, McpServer> wanted = new TreeMap<>(all);
            wanted.values()
                    .removeIf(
                            server -> !hooked.contains(agent) && !(server.forChosenAgents() && chosen.contains(agent)));
            if (!wanted.isEmpty()) {
                agent.serverFile(scope, file -> members.hasUsers(file, agent.serverTable()), reporter)
                        .ifPresent(file -> targets.computeIfAbsent(file, absent -> new TreeMap<>())
                                .putAll(wanted));
            }
        }
        Set<Path> done = new HashSet<>();
        for (Adapter agent : Adapters.all()) {
            for (Path file : agent.serverFiles(scope)) {
                if (done.add(file)) {
                    place(agent, file, targets.getOrDefault(file, Map.of()));
                }
            }
        }
    }

    private void place(Adapter agent, Path file, Map<String, McpServer> wanted) {
        SortedSet<String> names = new TreeSet<>(wanted.keySet());
        names.addAll(members.names(file));
        for (String name : names) {
            Optional<JsonNode> value =
                    Optional.ofNullable(wanted.get(name)).flatMap(server -> value(agent, file, server));
            members.change(file, agent.serverTable(), "MCP server", name, value);
        }
    }

    private Optional<JsonNode> value(Adapter agent, Path file, McpServer server) {
        try {
            McpTransport transport = server.forChosenAgents()
                    ? ServerLaunch.in(Dialect.of(agent.id()).orElseThrow(), server.transport())
                    : server.transport();
            return Optional.of(agent.server(file, server.owner().text(), server.name(), transport)
                    .value());
        } catch (SkillException e) {
            reporter.warn("the MCP server `" + server.name() + "` is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Map<String, McpServer> firstOfEachName(List<McpServer> servers) {
        Map<String, McpServer> byName = new TreeMap<>();
        for (McpServer server : servers) {
            McpServer first = byName.putIfAbsent(server.name(), server);
            if (first != null && !first.transport().equals(server.transport())) {
                reporter.warn("both `" + first.owner() + "` and `" + server.owner() + "` have an MCP server `"
                        + server.name() + "`; agents get the first");
            }
        }
        return byName;
    }
}
