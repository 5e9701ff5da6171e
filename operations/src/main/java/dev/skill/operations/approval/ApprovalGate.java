package dev.skill.operations.approval;

import static dev.skill.core.text.Message.command;

import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.InstallScripts;
import dev.skill.checks.mcp.McpServer;
import dev.skill.client.CredentialVariables;
import dev.skill.client.npm.Registries;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.text.Words;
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

    /** The MCP servers of the approved packages. */
    public List<McpServer> servers() {
        return withCommands().stream()
                .filter(locked -> locked.commands().has("mcpServers") && approvals.mayRun(locked))
                .flatMap(locked -> {
                    Approvals.clearLitter(locked, project);
                    return McpServer.declaredBy(locked, project).stream().filter(this::leavesOurTokenAlone);
                })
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

    /** Brings the agents that have hooks in step with the approved servers, and returns the files that changed. */
    public List<Path> updateServers() {
        List<McpServer> servers = servers();
        if (servers.isEmpty() && !Files.exists(Members.ledgerOf(project))) {
            return List.of();
        }
        AgentSetup setup = setup();
        List<Path> changed = setup.updateServers(servers);
        if (!changed.isEmpty()) {
            reporter.note("Updated MCP servers in "
                    + Words.quoted(
                            changed.stream()
                                    .filter(file -> !file.equals(Members.ledgerOf(project)))
                                    .map(project::display)
                                    .toList(),
                            6));
        } else if (!servers.isEmpty() && setup.hookedAgents().isEmpty()) {
            reporter.hint("give agents the approved MCP servers with ", command("hooks install"));
        }
        return changed;
    }

    public AgentSetup setup() {
        return new AgentSetup(project, environment, reporter);
    }
}
