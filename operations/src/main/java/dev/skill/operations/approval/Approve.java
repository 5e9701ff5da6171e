package dev.skill.operations.approval;

import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.CheckoutTrust;
import dev.skill.checks.approval.InstallScripts;
import dev.skill.checks.approval.Script;
import dev.skill.checks.approval.ShownCommand;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.tree.FileTree;
import dev.skill.installer.Installer;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.Questions;
import dev.skill.operations.ResultJson;
import dev.skill.operations.approval.ApprovalReport.PackageCommands;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Shows packages' commands, and gives or takes back the approval to run them. */
public final class Approve {
    private final Project project;
    private final Environment environment;
    private final Source source;
    private final Limits limits;
    private final Reporter reporter;
    private final Lock lock;
    private final ApprovalGate saved;

    /** The packages that had an approval. */
    public record Revoked(List<String> names) {
        public ResultJson toJson() {
            return new ResultJson().add("revoked", names);
        }
    }

    /** {@code source} must be the one that the project's policy permits. */
    public Approve(Project project, Environment environment, Source source, Limits limits, Reporter reporter) {
        this.project = project;
        this.environment = environment;
        this.source = source;
        this.limits = limits;
        this.reporter = reporter;
        Manifest manifest = project.manifest();
        this.lock = project.lock();
        this.saved = new ApprovalGate(project, environment, reporter, manifest, lock);
    }

    /** Every package that has commands. It changes nothing. */
    public ApprovalReport list() {
        return report(saved, saved.withCommands());
    }

    /** Lets the user's personal hooks run what is approved in this checkout. */
    public void trustCheckout() {
        if (new CheckoutTrust(project, environment).give()
                && saved.withCommands().stream().anyMatch(saved.approvals()::mayRun)) {
            reporter.note(
                    "Your personal hooks now run the checks that this checkout's `" + Manifest.FILE + "` approves");
        }
    }

    /** Asks about each package once {@code show} has shown it, and then runs the pending install scripts. */
    public ApprovalReport grant(List<String> names, Consumer<PackageCommands> show, Questions questions) {
        List<LockedPackage> chosen = names.stream().map(lock::named).distinct().toList();
        for (PackageCommands each : report(saved, chosen).packages()) {
            String name = "`" + each.locked().name() + "`";
            if (each.status().mayRun()) {
                reporter.note(name
                        + (each.status() == ApprovalStatus.APPROVED ? " is already approved" : " needs no approval"));
                continue;
            }
            // Worked out before the question, so that a change made while it stands is not approved unseen.
            UnaryOperator<Manifest> grant = saved.approvals().granting(each.locked(), () -> files(each.locked()));
            show.accept(each);
            if (!questions.confirm("Allow these commands to run?")) {
                SkillException refusal = SkillException.refused("unapproved", name + " was not approved");
                throw questions.isInteractive()
                        ? refusal
                        : refusal.hint("there is no terminal to ask on; once you have read the commands, add `--yes`");
            }
            save(grant);
            each.added().confirm();
            reporter.note("Approved " + name);
        }
        trustCheckout();
        ApprovalGate approved = ApprovalGate.of(project, environment, reporter);
        approved.updateServers();
        InstallScripts scripts = approved.scripts(source, limits);
        chosen.forEach(locked -> Stream.of(Script.Stage.values()).forEach(stage -> scripts.run(locked, stage)));
        return report(approved, chosen);
    }

    /** The approval of a package that has been removed can be taken back too. */
    public Revoked revoke(List<String> names) {
        Approvals approvals = saved.approvals();
        List<String> revoked = new ArrayList<>();
        for (String name : names.stream()
                .map(name -> approvals.mentions(name)
                        ? name
                        : lock.named(name).name().text())
                .distinct()
                .toList()) {
            if (approvals.mentions(name)) {
                save(Approvals.revoking(name));
                revoked.add(name);
                reporter.note("Revoked the approval of `" + name + "`");
            } else {
                reporter.note("`" + name + "` has no approval");
            }
        }
        ApprovalGate.of(project, environment, reporter).updateServers();
        return new Revoked(revoked);
    }

    private ApprovalReport report(ApprovalGate gate, List<LockedPackage> packages) {
        return new ApprovalReport(packages.stream()
                .map(locked -> new PackageCommands(
                        locked,
                        gate.approvals().statusOfAll(locked, () -> files(locked)),
                        Approvals.isNeeded(locked) ? ShownCommand.allOf(locked, project) : List.of(),
                        gate.approvals().addedFiles(locked)))
                .toList());
    }

    private FileTree files(LockedPackage locked) {
        return source.fetch(locked.release()).files();
    }

    private void save(UnaryOperator<Manifest> change) {
        new Installer(project, environment, reporter)
                .rewrite(
                        project.manifestFile(),
                        () -> change.apply(project.manifest()).text());
    }
}
