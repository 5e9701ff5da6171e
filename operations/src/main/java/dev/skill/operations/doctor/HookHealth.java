package dev.skill.operations.doctor;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Adapter;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Scope;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.engine.*;
import dev.skill.checks.engine.CheckRequest;
import dev.skill.checks.engine.Checker;
import dev.skill.checks.hooks.HookFolder;
import dev.skill.checks.hooks.HookLog;
import dev.skill.checks.hooks.HookResult;
import dev.skill.checks.result.*;
import dev.skill.checks.result.Skipped;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.approval.ApprovalGate;
import dev.skill.operations.hooks.AgentSetup;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Whether hooks would run, and whether the checks behind them have their approval and their tools. */
final class HookHealth {
    private final Project project;
    private final Environment environment;
    private final AgentSetup setup;
    private boolean any;

    HookHealth(Project project, Environment environment) {
        this.project = project;
        this.environment = environment;
        this.setup = new AgentSetup(project, environment, Reporter.SILENT);
    }

    /** Whether {@link #hooks} found any. */
    boolean hasAny() {
        return any;
    }

    List<HealthCheck> hooks() {
        List<Adapter> hooked = setup.hookedAgents();
        any = !hooked.isEmpty();
        if (hooked.isEmpty()) {
            return List.of(
                    HealthCheck.skipped("no agent runs the checks; ", command("hooks install"), " adds the hooks"));
        }
        List<HealthCheck> found =
                new ArrayList<>(hooked.stream().map(this::examine).toList());
        new HookLog(HookFolder.of(environment))
                .read(project).stream()
                        .filter(HookLog.Call::endsTurn)
                        .reduce((earlier, later) -> later)
                        .filter(call -> call.kind() == HookResult.Kind.FAILED)
                        .ifPresent(call -> found.add(HealthCheck.warning(
                                "hook-failed",
                                "the last turn's checks failed: " + call.remark(),
                                "see why with ",
                                command("check --changed"))));
        return found;
    }

    List<HealthCheck> approvals() {
        ApprovalGate packages = ApprovalGate.of(project, environment, Reporter.SILENT);
        return HealthCheck.orOk(
                packages.withCommands().stream()
                        .flatMap(locked -> packages.approvals().refusal(locked).stream())
                        .map(refusal -> HealthCheck.of(HealthCheck.Status.WARNING, refusal, "run ", command("approve")))
                        .toList(),
                "nothing waits for approval");
    }

    List<HealthCheck> tools() {
        List<HealthCheck> found = new ArrayList<>();
        if (environment.findProgram("git").isEmpty()) {
            found.add(HealthCheck.warning(
                    "missing-program", "`git` is not on PATH, so nothing installs from a repository", "install git"));
        }
        if (Files.exists(project.lockFile()) && !project.global()) {
            // With no time to spend, the engine chooses a tool for each of the project's files, and starts none.
            new Checker(project, environment, Reporter.SILENT)
                            .run(new CheckRequest(
                                    List.of(project.root()),
                                    EnumSet.allOf(Phase.class),
                                    CheckRequest.Writes.NOTHING,
                                    List.of(),
                                    false,
                                    Optional.of(Duration.ZERO)))
                            .skipped()
                            .stream()
                            .filter(skipped -> skipped.cause() != Skipped.Cause.UNAPPROVED)
                            .forEach(skipped -> found.add(HealthCheck.warning(
                                    "tool-" + skipped.cause(),
                                    "`" + skipped.check() + "` skips "
                                            + Words.count(skipped.files().size(), "file") + ": " + skipped.reason(),
                                    skipped.hint())));
        }
        return HealthCheck.orOk(
                found,
                project.global() ? "git is installed" : "git and the tools that the checks need here are installed");
    }

    private HealthCheck examine(Adapter agent) {
        Set<HookEvent> missing = EnumSet.complementOf(EnumSet.copyOf(setup.installed(agent)));
        if (!missing.isEmpty()) {
            return HealthCheck.warning(
                    "hooks-missing",
                    agent.displayName() + " lacks some of the hooks: " + Words.listed(missing, 3),
                    "run ",
                    command("hooks install " + agent));
        }
        Scope scope = project.scope(environment);
        return agent.hookObstacle(scope)
                .map(why -> HealthCheck.of(HealthCheck.Status.WARNING, why, "run ", command("hooks install")))
                .orElseGet(() -> HealthCheck.ok(agent.displayName() + " has the hooks" + agent.hookTrust(scope)));
    }
}
