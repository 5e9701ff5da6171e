package dev.skill.operations.approval;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.CheckoutTrust;
import dev.skill.checks.approval.InstallScripts;
import dev.skill.checks.approval.ReleasedApprovals;
import dev.skill.checks.approval.Script;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.Proposal;
import dev.skill.operations.memory.Memory;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs what approved packages ask for around an install, and names what waits for approval.
 *
 * @param source must be the one that the project's policy permits
 */
public record AroundInstall(Project project, Environment environment, Source source, Limits limits, Reporter reporter) {

    /** Once the install is agreed to, and before anything is written. */
    public void before(Proposal proposal) {
        if (declaresNothing(proposal.after())) {
            return;
        }
        new ReleasedApprovals(project, environment).note(proposal.manifest(), proposal.before());
        ApprovalGate packages = new ApprovalGate(project, environment, reporter, proposal.manifest(), proposal.after());
        InstallScripts scripts = packages.scripts(source, limits);
        for (LockedPackage locked : packages.withCommands()) {
            boolean afresh = proposal.before().get(locked.name()).isEmpty()
                    || locked.skills().keySet().stream().anyMatch(skill -> !Files.exists(project.folderOf(skill)));
            if (afresh) {
                scripts.forget(locked);
            }
            if (packages.approvals().mentions(locked.name().text())) {
                scripts.run(locked, Script.Stage.PREINSTALL);
            }
        }
    }

    /** Once it is written; not for a dry run. */
    public void after(Proposal proposal) {
        new CheckoutTrust(project, environment).give();
        if (Files.isDirectory(project.agentsFolder().resolve(Memory.FOLDER))) {
            new Memory(project, environment, reporter).refresh();
        }
        if (declaresNothing(proposal.before()) && declaresNothing(proposal.after())) {
            return;
        }
        ApprovalGate packages = new ApprovalGate(project, environment, reporter, proposal.manifest(), proposal.after());
        InstallScripts scripts = packages.scripts(source, limits);
        try {
            packages.updateServers();
        } catch (SkillException e) {
            reporter.warn("agents' MCP servers were not updated: " + e.getMessage());
        }
        for (LockedPackage locked : packages.withCommands()) {
            if (packages.approvals().mentions(locked.name().text())) {
                scripts.run(locked, Script.Stage.POSTINSTALL);
            }
            warnIfHeldBack(packages.approvals(), scripts, locked);
        }
    }

    private void warnIfHeldBack(Approvals approvals, InstallScripts scripts, LockedPackage locked) {
        JsonNode commands = locked.commands();
        ApprovalStatus status = approvals.status(locked);
        boolean scriptsWait = !approvals.mentions(locked.name().text())
                || !scripts.pending(locked).isEmpty();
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
            Stream.of(Map.entry("checks", "check"), Map.entry("hooks", "hook"), Map.entry("mcpServers", "MCP server"))
                    .filter(kind -> !commands.path(kind.getKey()).isEmpty())
                    .forEach(kind ->
                            held.add(Words.count(commands.path(kind.getKey()).size(), kind.getValue())));
        }
        if (!held.isEmpty()) {
            SkillException why = Approvals.refusal(locked, status.mayRun() ? ApprovalStatus.LAPSED : status)
                    .orElseThrow();
            reporter.warn(why.getMessage() + "; not run: " + String.join(", ", held));
            why.hints().forEach(reporter::hint);
        }
    }

    private static boolean declaresNothing(Lock lock) {
        for (LockedPackage locked : lock.packages().values()) {
            if (Approvals.isNeeded(locked) || locked.commands().has("mcpServers")) {
                return false;
            }
        }
        return true;
    }
}
