package dev.skill.checks.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.Scope;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Makes our entries in agents' files exactly the given servers. An entry of the user's is never changed. */
public final class McpSync {
    private final Scope scope;
    private final Project project;
    private final SettingsEdits settings;
    private final McpLedger ledger;
    private final Reporter reporter;

    public McpSync(Project project, Scope scope, SettingsEdits settings, Reporter reporter) {
        this.scope = scope;
        this.project = project;
        this.settings = settings;
        this.ledger = new McpLedger(project, settings);
        this.reporter = reporter;
    }

    /** Gives these agents the servers, and takes ours from all others. */
    public void run(List<Adapter> agents, List<McpServer> servers) {
        Map<String, McpServer> wanted = firstOfEachName(servers);
        Set<Path> targets = wanted.isEmpty()
                ? Set.of()
                : agents.stream()
                        .flatMap(agent ->
                                agent.serverFile(scope, file -> holdsUsersServers(agent, file), reporter).stream())
                        .collect(Collectors.toSet());
        Set<Path> done = new HashSet<>();
        for (Adapter agent : Adapters.all()) {
            for (Path file : agent.serverFiles(scope)) {
                if (done.add(file)) {
                    sync(agent, file, targets.contains(file) ? wanted : Map.of());
                }
            }
        }
        ledger.save();
    }

    private boolean holdsUsersServers(Adapter agent, Path file) {
        String document = project.display(file);
        return ServerFile.of(agent, file, document, settings).entries().entrySet().stream()
                .anyMatch(entry ->
                        !ledger.wrote(document, entry.getKey(), entry.getValue().node()));
    }

    private void sync(Adapter agent, Path file, Map<String, McpServer> wanted) {
        String document = project.display(file);
        SortedSet<String> names = new TreeSet<>(wanted.keySet());
        names.addAll(ledger.names(document));
        if (names.isEmpty()) {
            return;
        }
        ServerFile table = ServerFile.of(agent, file, document, settings);
        Map<String, JsonValue> present = table.entries();
        for (String name : names) {
            Optional<JsonNode> current = Optional.ofNullable(present.get(name)).map(JsonValue::node);
            Optional<ObjectNode> entry =
                    Optional.ofNullable(wanted.get(name)).flatMap(server -> entry(agent, file, server));
            if (current.isPresent() && !ledger.wrote(document, name, current.get())) {
                if (!current.equals(entry)) {
                    reporter.warn("`" + document + "` has its own MCP server `" + name + "`, which is kept as it is");
                }
                ledger.forget(document, name);
            } else if (current.isEmpty() || !current.equals(entry)) {
                replace(table, document, name, current.isPresent(), entry);
            }
        }
    }

    private void replace(ServerFile table, String document, String name, boolean present, Optional<ObjectNode> entry) {
        try {
            if (present) {
                table.remove(name);
            }
            ledger.forget(document, name);
            if (entry.isPresent()) {
                table.add(name, entry.get());
                ledger.record(document, name, entry.get());
            }
        } catch (SkillException e) {
            if (!e.code().equals("unsupported")) {
                throw e;
            }
            reporter.warn("change the MCP server `" + name + "` by hand: " + e.getMessage());
        }
    }

    private Optional<ObjectNode> entry(Adapter agent, Path file, McpServer server) {
        try {
            return Optional.of((ObjectNode) agent.server(file, server.owner().text(), server.name(), server.transport())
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
