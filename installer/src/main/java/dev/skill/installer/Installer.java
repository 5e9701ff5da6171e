package dev.skill.installer;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.text.Words;
import dev.skill.installer.InstallOptions.OnEdit;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The one way in which a project changes. */
public final class Installer {
    private final Project project;
    private final Environment environment;
    private final Source source;
    private final Review review;
    private final SkillLoader loader;
    private final Disk disk;
    private final Reporter reporter;

    public Installer(
            Project project,
            Environment environment,
            Source source,
            Review review,
            SkillLoader loader,
            Disk disk,
            Reporter reporter) {
        this.project = project;
        this.environment = environment;
        this.source = source;
        this.review = review;
        this.loader = loader;
        this.disk = disk;
        this.reporter = reporter;
    }

    public Outcome run(Goal goal, InstallOptions options) {
        Layout layout = new Layout(project, environment);
        if (options.dryRun()) {
            Transaction.requireNoneUnfinished(layout);
            return install(layout, goal, options);
        }
        return ProjectLock.holding(project, layout, disk, reporter, () -> install(layout, goal, options));
    }

    private Outcome install(Layout layout, Goal goal, InstallOptions options) {
        Wish wish = Wish.of(project, environment, goal, options, reporter);
        Intake intake = new Intake(source, loader, review, reporter);
        Lock after = wish.isSettled()
                ? wish.before()
                : new Locking(source, intake, reporter).lock(wish.manifest(), wish.sides(), wish.moving());
        after.requireDistinctSkills();
        layout.requireNoSourceInAgentFolder(after, wish.agents());

        LocalState state = LocalState.read(layout, reporter);
        Set<String> bystanders = options.onEdit() == OnEdit.REFUSE ? wish.bystanders(goal, after) : Set.of();
        Planner planner = new Planner(
                layout,
                new Ownership(wish.sides(), after, state),
                after,
                (skill, edited) -> edited && bystanders.contains(skill) ? OnEdit.KEEP : options.onEdit(),
                reporter);
        Linking links = wish.linking(state, options);
        Plan plan = planner.plan(links);
        intake.restore(after, planner.needed());
        Integrity.ofFolders(intake.unread(after), source, loader).forEach(reporter::warn);

        Proposal proposal = new Proposal(wish.manifest(), wish.before(), after, intake.incoming(after));
        review.approve(proposal);
        if (options.dryRun()) {
            return plan.outcome(proposal, wish, links, new TreeMap<>());
        }
        review.beforeApplying(proposal);
        List<Step> files = projectFiles(layout, wish, after, options);
        try {
            return plan.outcome(proposal, wish, links, apply(layout, plan, state, files, intake));
        } catch (Disk.NoLinks e) {
            reporter.warn("links cannot be made here, so agents get copies");
            Plan copying = planner.plan(links.impossible());
            return copying.outcome(proposal, wish, links.impossible(), apply(layout, copying, state, files, intake));
        }
    }

    /** The manifest, the lock and the ignore file, where they change. */
    private static List<Step> projectFiles(Layout layout, Wish wish, Lock after, InstallOptions options) {
        List<Step> steps = new ArrayList<>();
        if (!options.frozen() && wish.changesManifest()) {
            steps.add(Step.writing(layout.manifestFile(), wish.manifest().text()));
        }
        if (!options.frozen() && wish.changesLockTo(after)) {
            steps.add(Step.writing(layout.lockFile(), after.text()));
        }
        layout.ignoreFileText().ifPresent(text -> steps.add(Step.writing(layout.ignoreFile(), text)));
        return steps;
    }

    private SortedMap<Path, Path> apply(Layout layout, Plan plan, LocalState state, List<Step> files, Intake intake) {
        List<Step> steps = new ArrayList<>(plan.steps());
        steps.addAll(files);
        if (!plan.state().equals(state)) {
            steps.add(Step.writing(layout.stateFile(), plan.state().text()));
        }
        if (steps.isEmpty()) {
            return new TreeMap<>();
        }
        reporter.progress("Writing " + Words.count(plan.written().size(), "skill"));
        SortedMap<Path, Path> backups = new Transaction(layout, disk).apply(steps, intake::files);
        plan.abandoned().forEach(folder -> layout.pruneEmpty(folder, disk));
        return backups;
    }
}
