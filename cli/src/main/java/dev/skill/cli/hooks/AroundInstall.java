package dev.skill.cli.hooks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.InstallScripts;
import dev.skill.checks.approval.Script;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.installer.Outcome;
import dev.skill.installer.Proposal;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs what approved packages ask for around an install, and names what waits for approval. */
public final class AroundInstall {
    private AroundInstall() {}

    public static void beforeInstall(Session session, Proposal proposal) {
        if (declaresNothing(proposal.after())) {
            return;
        }
        ApprovalGate packages = new ApprovalGate(session, proposal.manifest(), proposal.after());
        for (LockedPackage locked : packages.withCommands()) {
            InstallScripts scripts = packages.scripts();
            boolean afresh = proposal.before().get(locked.name()).isEmpty()
                    || locked.skills().keySet().stream()
                            .anyMatch(skill -> !Files.exists(session.project().folderOf(skill)));
            if (afresh) {
                Stream.of(Script.Stage.values()).forEach(stage -> scripts.forget(locked, stage));
            }
            if (packages.approvals().mentions(locked.name().text())) {
                scripts.run(locked, Script.Stage.PREINSTALL);
            }
        }
    }

    public static void afterInstall(Session session, Outcome outcome) {
        Proposal proposal = outcome.proposal();
        if (declaresNothing(proposal.before()) && declaresNothing(proposal.after())) {
            return;
        }
        ApprovalGate packages = new ApprovalGate(session, proposal.manifest(), proposal.after());
        try {
            packages.updateServers();
        } catch (SkillException e) {
            session.output().warn("agents' MCP servers were not updated: " + e.getMessage());
        }
        for (LockedPackage locked : packages.withCommands()) {
            if (packages.approvals().mentions(locked.name().text())) {
                packages.scripts().run(locked, Script.Stage.POSTINSTALL);
            }
            warnIfHeldBack(packages, locked, session.output());
        }
    }

    private static void warnIfHeldBack(ApprovalGate packages, LockedPackage locked, Output output) {
        JsonNode commands = locked.commands();
        ApprovalStatus status = packages.approvals().status(locked);
        boolean scriptsWait = !packages.approvals().mentions(locked.name().text())
                || !packages.scripts().pending(locked).isEmpty();
        if (status.mayRun() && !scriptsWait) {
            return;
        }
        List<String> held = new ArrayList<>();
        for (Script.Stage stage : Script.Stage.values()) {
            if (scriptsWait && commands.path("scripts").has(stage.toString())) {
                held.add("the " + stage + " script");
            }
        }
        if (!status.mayRun()) {
            Stream.of(Map.entry("checks", "check"), Map.entry("mcpServers", "MCP server"))
                    .filter(kind -> !commands.path(kind.getKey()).isEmpty())
                    .forEach(kind ->
                            held.add(Words.count(commands.path(kind.getKey()).size(), kind.getValue())));
        }
        if (!held.isEmpty()) {
            SkillException why = Approvals.refusal(locked, status.mayRun() ? ApprovalStatus.LAPSED : status)
                    .orElseThrow();
            output.warn(why.getMessage() + "; not run: " + String.join(", ", held));
            why.hints().forEach(output::hint);
        }
    }

    private static boolean declaresNothing(Lock lock) {
        for (LockedPackage locked : lock.packages().values()) {
            if (Approvals.isNeeded(locked)) {
                return false;
            }
        }
        return true;
    }
}
