package dev.skill.checks.mcp;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.hooks.HookAgent;
import dev.skill.checks.settings.AgentFiles;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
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
    private final AgentFiles files;
    private final Project project;
    private final SettingsEdits settings;
    private final McpLedger ledger;
    private final Reporter reporter;

    public McpSync(AgentFiles files, SettingsEdits settings, Reporter reporter) {
        this.files = files;
        this.project = files.project();
        this.settings = settings;
        this.ledger = new McpLedger(project, settings);
        this.reporter = reporter;
    }

    /** Gives these agents the servers, and takes ours from all others. */
    public void run(List<HookAgent> agents, List<McpServer> servers) {
        Map<String, McpServer> wanted = firstOfEachName(servers);
        Set<Path> targets = wanted.isEmpty()
                ? Set.of()
                : agents.stream().flatMap(agent -> target(agent).stream()).collect(Collectors.toSet());
        Set<Path> done = new HashSet<>();
        for (HookAgent agent : HookAgent.values()) {
            for (Path file : files.servers(agent)) {
                if (done.add(file)) {
                    sync(agent, file, targets.contains(file) ? wanted : Map.of());
                }
            }
        }
        ledger.save();
    }

    private Optional<Path> target(HookAgent agent) {
        List<Path> choices = files.servers(agent);
        if (project.global() || (agent != HookAgent.CLAUDE && agent != HookAgent.COPILOT)) {
            return choices.stream().filter(Files::exists).findFirst().or(() -> Optional.of(choices.get(0)));
        }
        Path shared = choices.get(0);
        Path copilots = files.servers(HookAgent.COPILOT).get(1);
        if (Files.exists(shared) || !holdsUsersServers(copilots)) {
            return Optional.of(shared);
        }
        if (agent == HookAgent.COPILOT) {
            return Optional.of(copilots);
        }
        reporter.warn(
                "Claude Code gets no MCP servers, because a new `" + project.display(shared) + "` would hide your `"
                        + project.display(copilots) + "` from Copilot; move its servers there, and run ",
                command("hooks install"));
        return Optional.empty();
    }

    private boolean holdsUsersServers(Path file) {
        String document = project.display(file);
        return settings.json(file).value().get("servers").isPresent()
                || ServerFile.of(HookAgent.COPILOT, file, document, settings).entries().entrySet().stream()
                        .anyMatch(entry -> !ledger.wrote(
                                document, entry.getKey(), entry.getValue().node()));
    }

    private void sync(HookAgent agent, Path file, Map<String, McpServer> wanted) {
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
            Optional<ObjectNode> entry = Optional.ofNullable(wanted.get(name)).flatMap(server -> entry(agent, server));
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

    private Optional<ObjectNode> entry(HookAgent agent, McpServer server) {
        try {
            return Optional.of(McpFormats.entry(agent, server.transport()));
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
