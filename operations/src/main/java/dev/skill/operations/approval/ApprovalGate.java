package dev.skill.operations.approval;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Adapters;
import dev.skill.agents.McpTransport;
import dev.skill.agents.components.Owned;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.components.ServerLaunch;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.InstallScripts;
import dev.skill.checks.hooks.PluginHooks;
import dev.skill.checks.mcp.McpServer;
import dev.skill.checks.mcp.PluginData;
import dev.skill.client.CredentialVariables;
import dev.skill.client.npm.Registries;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.spec.BuiltinOrigin;
import dev.skill.core.text.Words;
import dev.skill.firstparty.FirstParty;
import dev.skill.installer.settings.Members;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.hooks.AgentSetup;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The packages of a project that declare commands, and what their approvals allow. */
public record ApprovalGate(
        Project project, Environment environment, Reporter reporter, Lock lock, Approvals approvals) {
    public ApprovalGate(Project project, Environment environment, Reporter reporter, Manifest manifest, Lock lock) {
        this(project, environment, reporter, lock, new Approvals(project, environment, manifest));
    }

    /** As they are saved; none where there is no project yet. */
    public static ApprovalGate of(Project project, Environment environment, Reporter reporter) {
        return new ApprovalGate(project, environment, reporter, project.manifestOrEmpty(), project.lockOrEmpty());
    }

    /** Those that need approval, whether or not they have it. */
    public List<LockedPackage> withCommands() {
        return lock.packages().values().stream().filter(Approvals::isNeeded).toList();
    }

    /** {@code source} must be the one that the project's policy permits. */
    public InstallScripts scripts(Source source, Limits limits) {
        return new InstallScripts(
                project,
                () -> CredentialVariables.withheldFrom(environment),
                approvals,
                locked -> source.fetch(locked.release()).files(),
                limits,
                reporter);
    }

    /** The MCP servers of first-party packages, and of the approved ones. */
    public List<McpServer> servers() {
        List<LockedPackage> approved = withApprovedServers();
        for (LockedPackage locked : approved) {
            Approvals.clearLitter(locked, project);
            if (ServerLaunch.usesData(locked.declared("mcpServers"))) {
                PluginData.create(project, locked.name());
            }
        }
        return serversOf(approved);
    }

    private List<McpServer> serversOf(List<LockedPackage> approved) {
        return Stream.concat(
                        lock.packages().values().stream().flatMap(ApprovalGate::shippedServers),
                        approved.stream()
                                .flatMap(locked -> McpServer.declaredBy(locked, project).stream())
                                .filter(this::leavesOurTokenAlone))
                .toList();
    }

    /** They are read from the tool, since anyone can edit a lock, and every chosen agent gets them. */
    private static Stream<McpServer> shippedServers(LockedPackage locked) {
        if (!(locked.origin() instanceof BuiltinOrigin builtin)
                || !locked.commands().has("mcpServers")) {
            return Stream.empty();
        }
        return FirstParty.release(builtin.name(), locked.version())
                .manifest()
                .get("mcpServers")
                .fields()
                .entrySet()
                .stream()
                .map(server -> new McpServer(
                        locked.name(),
                        server.getKey(),
                        new McpTransport.Local(
                                server.getValue().get("command").string(),
                                server.getValue().get("args").strings(),
                                Map.of()),
                        true));
    }

    private List<LockedPackage> withApprovedServers() {
        return withCommands().stream()
                .filter(locked -> locked.commands().has("mcpServers") && approvals.mayRun(locked))
                .toList();
    }

    private boolean leavesOurTokenAlone(McpServer server) {
        boolean asks = server.reads(Registries.TOKEN_VARIABLE);
        if (asks) {
            reporter.warn("the MCP server `" + server.name() + "` of `" + server.owner()
                    + "` is left out, since it asks for `" + Registries.TOKEN_VARIABLE + "`");
        }
        return !asks;
    }

    /** The hooks of the approved plugins. */
    public List<Owned<PluginHook>> pluginHooks() {
        return withCommands().stream()
                .filter(locked -> locked.commands().has("hooks") && approvals.mayRun(locked))
                .flatMap(locked -> PluginHooks.declaredBy(locked).stream()
                        .map(hook -> new Owned<>(locked.name().text(), hook)))
                .toList();
    }

    /** Brings agents in step with the approved servers and plugins' hooks, and returns the files that changed. */
    public List<Path> updateServers() {
        PluginData.keepOnly(project, lock);
        List<McpServer> servers = servers();
        Set<PluginEvent> events = pluginEvents();
        AgentSetup setup = setup();
        boolean hooks = !events.isEmpty() || setup.hasPluginEntries();
        boolean hasServers = !servers.isEmpty() || Files.exists(Members.ledgerOf(project));
        if (!hooks && !hasServers) {
            return List.of();
        }
        List<Path> changed = setup.update(servers, events);
        if (!changed.isEmpty()) {
            reporter.note("Updated "
                    + (!hooks ? "MCP servers" : hasServers ? "plugins' hooks and MCP servers" : "plugins' hooks")
                    + " in "
                    + Words.quoted(
                            changed.stream()
                                    .filter(file -> !file.equals(Members.ledgerOf(project)))
                                    .map(project::display)
                                    .toList(),
                            6));
            if (!events.isEmpty()) {
                adviseOnHooks(changed);
            } else if (servers.stream()
                    .anyMatch(server -> server.transport() instanceof McpTransport.Local local
                            && local.command().equals("agent-skill"))) {
                warnUnlessOnPath("agents cannot start its server");
            }
        } else if (!servers.stream().allMatch(McpServer::forChosenAgents)
                && setup.hookedAgents().isEmpty()) {
            reporter.hint("give agents the approved MCP servers with ", command("hooks install"));
        }
        return changed;
    }

    /** The settings files whose entries are not those of the approved servers and plugins' hooks. It changes nothing. */
    public List<Path> outOfStep() {
        return setup().outOfStep(serversOf(withApprovedServers()), pluginEvents());
    }

    private Set<PluginEvent> pluginEvents() {
        return pluginHooks().stream().map(hook -> hook.component().event()).collect(Collectors.toSet());
    }

    private void warnUnlessOnPath(String consequence) {
        if (environment.findProgram("agent-skill").isEmpty()) {
            reporter.warn("`agent-skill` is not on PATH, and " + consequence + " until it is; see ", command("doctor"));
        }
    }

    private void adviseOnHooks(List<Path> changed) {
        warnUnlessOnPath("plugins' hooks do not run");
        Adapters.all().stream()
                .filter(agent -> changed.contains(agent.hookFile(project.scope(environment))))
                .forEach(agent -> agent.hookHint().ifPresent(reporter::hint));
    }

    public AgentSetup setup() {
        return new AgentSetup(project, environment, reporter);
    }
}
