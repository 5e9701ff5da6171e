package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.accept.Verdicts;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Reporter;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Content;
import dev.skill.installer.Disk;
import dev.skill.installer.Installer;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.operations.approval.AroundInstall;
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
            for (Outcome one : outcome.members().isEmpty() ? List.of(outcome) : outcome.members()) {
                scripts(one.project(), one.proposal()).after(one.proposal());
            }
        }
    }

    private Outcome install(Plan plan, Goal goal, InstallOptions options) {
        // Manifest: what the files say, and what the goal makes of them.
        plan.reads(project.lockFile());
        Verdicts verdicts = new Verdicts(settings.environment());
        Participants projects = participants(plan, goal, options, verdicts);

        // Resolve, fetch and patch.
        projects.lock();

        // Audit what is new, and plan.
        projects.all().forEach(part -> projects.in(part.project(), part::auditAndPlan));
        verdicts.save();

        // Confirm what an update can newly do. The user's own edits need no confirming.
        if (projects.all().stream().anyMatch(ProjectInstall::fetchedAny)
                && goal.edits().isEmpty()) {
            GainCheck.confirm(projects.proposal(), questions, options.dryRun());
        }
        if (options.dryRun()) {
            return projects.outcome();
        }

        // Apply, and write the manifests, the patches and the lock in the same transaction.
        Runnable apply = plan::apply;
        for (ProjectInstall part : projects.all()) {
            scripts(part.project(), part.proposal()).before(part.proposal());
            apply = part.write(apply, disk);
        }
        if (!options.frozen()) {
            projects.lockText().ifPresent(text -> plan.write(project.lockFile(), Content.of(text)));
        }
        apply.run();
        return projects.outcome();
    }

    private Participants participants(Plan plan, Goal goal, InstallOptions options, Verdicts verdicts) {
        Optional<Workspace> workspace = goal.isPersonal() ? Optional.empty() : Workspace.of(project);
        if (workspace.isPresent()) {
            return new WorkspaceInstall(workspace.get(), project, plan, goal, options, sources, source, verdicts);
        }
        return new Participants.Alone(new ProjectInstall(
                project,
                plan,
                goal,
                options,
                () -> DesiredState.of(
                        project, project.manifestIfAny(), settings.environment(), source, goal, options, reporter),
                sources,
                verdicts,
                reporter));
    }

    private AroundInstall scripts(Project owner, Proposal proposal) {
        Source permitted = PermittedSource.of(source, proposal.manifest(), List.of(proposal.after()), reporter);
        return new AroundInstall(owner, settings.environment(), permitted, settings.limits(), reporter);
    }

    /** Says which project it is, where that may not be the one that the user has in mind. */
    private void noteProject(Goal goal) {
        if (project.global()) {
            return;
        }
        if (!project.root().equals(Folders.real(settings.environment().workingFolder()))) {
            reporter.note("In the project at `" + project.root() + "`");
            if (goal.startsProject()
                    && !goal.isPersonal()
                    && project.workspace() == null
                    && Workspace.of(project)
                            .filter(found -> found.covers(
                                    Folders.real(settings.environment().workingFolder())))
                            .isPresent()) {
                reporter.hint("to give this folder skills of its own, first run ", command("init"), " in it");
            }
        } else if (goal.startsProject()
                && !Files.exists(project.manifestFile())
                && !Folders.repositoryAround(project.root()).equals(project.root())) {
            reporter.note("Starting a project in this folder, below the repository's root `"
                    + Folders.repositoryAround(project.root()) + "`");
        }
    }
}
