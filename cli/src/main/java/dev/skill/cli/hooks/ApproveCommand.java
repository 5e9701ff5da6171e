package dev.skill.cli.hooks;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.Script;
import dev.skill.checks.approval.ShownCommand;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.approval.ApprovalGate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "approve",
        description = {
            "Review a package's commands, and allow them to run.",
            "A third party's checks, MCP servers and install scripts run only once approved. The approval is saved in"
                    + " skill.json, and lapses when the package's origin, commands or files change."
                    + " With no NAME, lists what waits."
        },
        footer = {"skill approve", "skill approve @acme/deploy", "skill approve @acme/deploy --revoke"})
public final class ApproveCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", description = "A package, or one of its skills.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--revoke", description = "Take the approval back.")
    private boolean revoke;

    @Override
    public boolean run(Session session) {
        if (revoke && names.isEmpty()) {
            throw SkillException.usage("`--revoke` needs the name of a package");
        }
        Project project = session.project();
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        ApprovalGate packages = new ApprovalGate(project, session.environment(), session.output(), manifest, lock);
        if (revoke) {
            revoke(session, packages.approvals(), lock);
        } else if (names.isEmpty()) {
            list(session, packages);
        } else {
            approve(
                    session,
                    packages,
                    names.stream().map(lock::named).distinct().toList());
        }
        return true;
    }

    private static void list(Session session, ApprovalGate packages) {
        Output output = session.output();
        if (output.wantsJson()) {
            output.json(toJson(session, packages, packages.withCommands()));
            return;
        }
        List<LockedPackage> waiting = packages.withCommands().stream()
                .filter(locked -> !status(session, packages, locked).mayRun())
                .toList();
        waiting.forEach(locked -> show(session, locked, status(session, packages, locked), output::line));
        if (waiting.isEmpty()) {
            output.status("Nothing waits for approval.");
        } else {
            output.hint("allow a package's commands with ", command("approve NAME"));
        }
    }

    private static void approve(Session session, ApprovalGate packages, List<LockedPackage> chosen) {
        Output output = session.output();
        for (LockedPackage locked : chosen) {
            ApprovalStatus status = status(session, packages, locked);
            if (status.mayRun()) {
                output.status("`" + locked.name() + "` "
                        + (status == ApprovalStatus.APPROVED ? "is already approved" : "needs no approval"));
                continue;
            }
            // Worked out before the question, so that a change made while it stands is not approved unseen.
            UnaryOperator<Manifest> grant = packages.approvals().granting(locked, () -> files(session, locked));
            show(
                    session,
                    locked,
                    status,
                    output.wantsJson() || session.prompt().isInteractive() ? output::message : output::line);
            if (!session.prompt().confirm("Allow these commands to run?")) {
                SkillException refusal =
                        SkillException.refused("unapproved", "`" + locked.name() + "` was not approved");
                throw session.prompt().isInteractive()
                        ? refusal
                        : refusal.hint("there is no terminal to ask on; once you have read the commands, add `--yes`");
            }
            save(session, grant);
            output.status("Approved `" + locked.name() + "`");
        }
        ApprovalGate approved = ApprovalGate.of(session.project(), session.environment(), session.output());
        approved.updateServers();
        for (LockedPackage locked : chosen) {
            Stream.of(Script.Stage.values())
                    .forEach(stage -> approved.scripts(session.permittedSource(), session.limits())
                            .run(locked, stage));
        }
        if (output.wantsJson()) {
            output.json(toJson(session, approved, chosen));
        }
    }

    private void revoke(Session session, Approvals approvals, Lock lock) {
        List<String> revoked = new ArrayList<>();
        // The approval of a package that has been removed can be taken back too.
        for (String name : names.stream()
                .map(name -> approvals.mentions(name)
                        ? name
                        : lock.named(name).name().text())
                .distinct()
                .toList()) {
            if (approvals.mentions(name)) {
                save(session, Approvals.revoking(name));
                revoked.add(name);
            }
            session.output()
                    .status(
                            revoked.contains(name)
                                    ? "Revoked the approval of `" + name + "`"
                                    : "`" + name + "` has no approval");
        }
        ApprovalGate.of(session.project(), session.environment(), session.output())
                .updateServers();
        if (session.output().wantsJson()) {
            session.output().json(Json.object().set("revoked", Json.strings(revoked)));
        }
    }

    private static ApprovalStatus status(Session session, ApprovalGate packages, LockedPackage locked) {
        return packages.approvals().statusOfAll(locked, () -> files(session, locked));
    }

    private static FileTree files(Session session, LockedPackage locked) {
        return session.permittedSource().fetch(locked.release()).files();
    }

    private static void save(Session session, UnaryOperator<Manifest> change) {
        session.rewrite(
                session.project().manifestFile(),
                () -> change.apply(session.project().manifest()).text());
    }

    private static void show(Session session, LockedPackage locked, ApprovalStatus status, Consumer<Object[]> print) {
        print.accept(new Object[] {
            Styled.bold(locked.name()),
            " " + locked.release().label() + " from " + locked.release().origin() + "  ",
            Styled.yellow(status)
        });
        Table.align(ShownCommand.allOf(locked, session.project()).stream()
                        .map(shown -> List.of(shown.kind(), shown.name(), shown.command()))
                        .toList())
                .forEach(line -> print.accept(new Object[] {"  " + line}));
    }

    private static ObjectNode toJson(Session session, ApprovalGate packages, List<LockedPackage> chosen) {
        ArrayNode items = Json.array();
        for (LockedPackage locked : chosen) {
            ArrayNode commands = items.addObject()
                    .put("name", locked.name().text())
                    .put("version", locked.release().version().toString())
                    .put("source", locked.release().origin().toString())
                    .put("standing", status(session, packages, locked).toString())
                    .putArray("commands");
            if (Approvals.isNeeded(locked)) {
                ShownCommand.allOf(locked, session.project())
                        .forEach(shown -> commands.addObject()
                                .put("kind", shown.kind())
                                .put("name", shown.name())
                                .put("command", shown.command()));
            }
        }
        return Json.object().set("packages", items);
    }
}
