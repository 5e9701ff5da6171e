package dev.skill.operations.install;

import dev.skill.audit.policy.Policy;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Reporter;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Content;
import dev.skill.installer.Changes;
import dev.skill.installer.Disk;
import dev.skill.installer.Installer;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.approval.AroundInstall;
import dev.skill.operations.personal.AgentSwitches;
import dev.skill.operations.plugin.ComponentFiles;
import dev.skill.operations.plugin.PluginNotes;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The one way in which a project changes. Adding, updating and removing differ only in their {@link Goal}. */
public final class Install {
    private final Project project;
    private final Sources sources;
    private final Source source;
    private final InstallQuestions questions;
    private final Disk disk;
    private final SourceSettings settings;
    private final Reporter reporter;

    public Install(Project project, Sources sources, InstallQuestions questions, Disk disk) {
        this(project, sources, sources.all(), questions, disk);
    }

    private Install(Project project, Sources sources, Source source, InstallQuestions questions, Disk disk) {
        this.project = project;
        this.sources = sources;
        this.source = source;
        this.questions = questions;
        this.disk = disk;
        this.settings = sources.settings();
        this.reporter = settings.reporter();
    }

    /** The same, choosing among what this source offers. The project's policy still applies. */
    public Install from(Source other) {
        return new Install(project, sources, other, questions, disk);
    }

    public Outcome run(Goal goal, InstallOptions options) {
        return run(goal, options, outcome -> {});
    }

    /** {@code report} hears the outcome before any {@code postinstall} runs, since that may take long, or fail. */
    public Outcome run(Goal goal, InstallOptions options, Consumer<Outcome> report) {
        Outcome outcome = apply(goal, options);
        report.accept(outcome);
        finish(outcome);
        return outcome;
    }

    /** Holds the project's lock, for a caller that works its goal out from what is on disk and then calls {@link #apply}. */
    public <T> T locked(boolean dryRun, Function<Plan, T> work) {
        Installer installer = new Installer(project, settings.environment(), disk, reporter);
        return dryRun ? installer.dryRun(work) : installer.locked(work);
    }

    /** All of {@link #run} but for {@link #finish}. */
    public Outcome apply(Goal goal, InstallOptions options) {
        noteProject(goal);
        return locked(options.dryRun(), plan -> install(plan, goal, options));
    }

    /** Runs what approved packages ask for after an install. The project's lock is free by now, so a script may use this tool. */
    public void finish(Outcome outcome) {
        if (!outcome.dryRun()) {
            scripts(outcome.proposal()).after(outcome.proposal());
        }
    }

    private Outcome install(Plan plan, Goal goal, InstallOptions options) {
        // Manifest: what the project's files say, and what the goal makes of them.
        plan.reads(project.manifestFile());
        plan.reads(project.lockFile());
        DesiredState desired = DesiredState.of(project, settings.environment(), source, goal, options, reporter);

        // Resolve and fetch. A lock that matches the manifest needs neither.
        SkillLoader loader = new SkillLoader(settings);
        Fetcher fetcher =
                new Fetcher(desired.source(), goal.adoptsCopies() ? loader.withoutCarrying() : loader, reporter);
        LockBuilder builder = new LockBuilder(project, desired, fetcher, reporter);
        Lock after = desired.isSettled() ? desired.before() : builder.lock(builder.resolve());
        if (!desired.isSettled()) {
            after = new SignerCheck(desired, project, settings)
                    .pin(after, fetcher.incoming(after), options.acceptedSignatures());
        }
        Proposal proposal =
                new Proposal(desired.manifestFor(after, project, settings.environment()), desired.before(), after);

        // Make agents' files from plugins' folders, fetching those that are missing.
        Optional<ComponentFiles.Change> components =
                after.plugins().isEmpty() && desired.before().plugins().isEmpty()
                        ? Optional.empty()
                        : Optional.of(new PluginIntake(project, fetcher).files(desired, after));

        // Audit what is new.
        List<Incoming> fetched = fetcher.incoming(after);
        audit(proposal, fetched);

        // Plan. Only this tells which locked skills are missing on disk; those are fetched and audited in turn.
        goal.prepare(plan);
        plan.install(desired.planRequest(goal, after, components, options), fetcher::files);
        List<Incoming> restored = fetcher.restore(after, plan.needed());
        if (!restored.isEmpty()) {
            new SignerCheck(desired, project, settings).confirm(restored);
            audit(proposal, restored);
        }

        if (components.isPresent()) {
            PluginNotes.tell(
                    desired.before(),
                    after,
                    !desired.saved().flatMap(Manifest::agents).equals(Optional.of(desired.agents())),
                    components.get().notes(),
                    reporter);
        }

        // Confirm what an update can newly do. One that a merged lock brings is among the restored.
        if (!fetched.isEmpty() || !restored.isEmpty()) {
            NewSkills.mention(proposal, desired.source(), settings.limits(), reporter);
            GainCheck.confirm(proposal, questions, options.dryRun());
        }
        if (options.dryRun()) {
            return new Outcome(project, proposal, true, desired.changesManifest(), desired.agents(), plan.changes());
        }

        // Apply, and write the manifest and the lock in the same transaction.
        scripts(proposal).before(proposal);
        desired.filesToWrite(project, proposal, options).forEach((file, text) -> plan.write(file, Content.of(text)));
        Changes changes = plan.overlay().disabled().isEmpty() && !Files.exists(project.personalFile())
                ? plan.apply()
                : new AgentSwitches(project, settings.environment(), disk, reporter)
                        .applyWith(plan, desired.agents(), plan::apply);
        return new Outcome(project, proposal, false, desired.changesManifest(), desired.agents(), changes);
    }

    /** With no policy and nothing fetched, this loads none of the audit's classes. */
    private void audit(Proposal proposal, List<Incoming> incoming) {
        if (proposal.manifest().field(Policy.KEY).isPresent()) {
            PolicyCheck.enforce(proposal, incoming, sources, project);
        }
        if (!incoming.isEmpty()) {
            new FindingCheck(reporter, proposal.manifest()).enforce(incoming);
        }
    }

    private AroundInstall scripts(Proposal proposal) {
        Source permitted = PermittedSource.of(source, proposal.manifest(), List.of(proposal.after()), reporter);
        return new AroundInstall(project, settings.environment(), permitted, settings.limits(), reporter);
    }

    /** Says which project it is, where that may not be the one that the user has in mind. */
    private void noteProject(Goal goal) {
        if (project.global()) {
            return;
        }
        if (!project.root().equals(Folders.real(settings.environment().workingFolder()))) {
            reporter.note("In the project at `" + project.root() + "`");
        } else if (goal.startsProject()
                && !Files.exists(project.manifestFile())
                && !Folders.repositoryAround(project.root()).equals(project.root())) {
            reporter.note("Starting a project in this folder, below the repository's root `"
                    + Folders.repositoryAround(project.root()) + "`");
        }
    }
}
