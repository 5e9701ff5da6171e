package dev.skill.cli.hooks;

import static dev.skill.core.text.Message.command;

import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.InstallScripts;
import dev.skill.checks.mcp.McpLedger;
import dev.skill.checks.mcp.McpServer;
import dev.skill.checks.setup.AgentSetup;
import dev.skill.cli.Session;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The installed packages of a session's project, and what their approvals allow. */
public final class ApprovalGate {
    private final Session session;
    private final Lock lock;
    private final Approvals approvals;

    ApprovalGate(Session session, Manifest manifest, Lock lock) {
        this.session = session;
        this.lock = lock;
        this.approvals = new Approvals(session.project(), manifest);
    }

    /** As they are saved; none where there is no project yet. */
    public static ApprovalGate of(Session session) {
        Project project = session.project();
        return new ApprovalGate(session, project.manifestOrEmpty(), project.lockOrEmpty());
    }

    /** Those that need approval, whether or not they have it. */
    public List<LockedPackage> withCommands() {
        return lock.packages().values().stream().filter(Approvals::isNeeded).toList();
    }

    public Approvals approvals() {
        return approvals;
    }

    ApprovalStatus status(LockedPackage locked) {
        return approvals.statusOfAll(locked, () -> files(locked));
    }

    FileTree files(LockedPackage locked) {
        return session.source().fetch(locked.release()).files();
    }

    InstallScripts scripts() {
        return new InstallScripts(
                session.project(), session.environment(), approvals, this::files, session.limits(), session.output());
    }

    /** The MCP servers of the approved packages. */
    List<McpServer> servers() {
        return withCommands().stream()
                .filter(locked -> locked.commands().has("mcpServers") && approvals.mayRun(locked))
                .flatMap(locked -> McpServer.declaredBy(locked, session.project()).stream())
                .toList();
    }

    /** Brings the agents that have hooks in step with the approved servers, and returns the files that changed. */
    List<Path> updateServers() {
        Project project = session.project();
        List<McpServer> servers = servers();
        if (servers.isEmpty() && !Files.exists(McpLedger.fileOf(project))) {
            return List.of();
        }
        AgentSetup setup = setup();
        List<Path> changed = setup.updateServers(servers);
        if (!changed.isEmpty()) {
            session.output()
                    .status("Updated MCP servers in "
                            + Words.quoted(
                                    changed.stream()
                                            .filter(file -> !file.equals(McpLedger.fileOf(project)))
                                            .map(project::display)
                                            .toList(),
                                    6));
        } else if (!servers.isEmpty() && setup.hookedAgents().isEmpty()) {
            session.output().hint("give agents the approved MCP servers with ", command("hooks install"));
        }
        return changed;
    }

    AgentSetup setup() {
        return new AgentSetup(session.project(), session.environment(), session.output());
    }
}
