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
        DesiredState desired = DesiredState.of(project, environment, goal, options, reporter);
        Fetcher fetcher = new Fetcher(source, loader, review, reporter);
        Lock after = desired.isSettled()
                ? desired.before()
                : new LockBuilder(source, fetcher, reporter)
                        .lock(desired.manifest(), desired.sides(), desired.moving());
        after.requireDistinctSkills();
        layout.requireNoSourceInAgentFolder(after, desired.agents());

        LocalState state = LocalState.read(layout, reporter);
        Set<String> bystanders = options.onEdit() == OnEdit.REFUSE ? desired.bystanders(goal, after) : Set.of();
        Planner planner = new Planner(
                layout,
                new Ownership(desired.sides(), after, state),
                after,
                (skill, edited) -> edited && bystanders.contains(skill) ? OnEdit.KEEP : options.onEdit(),
                reporter);
        LinkSettings links = desired.linking(state, options);
        Plan plan = planner.plan(links);
        fetcher.restore(after, planner.needed());
        Integrity.ofFolders(fetcher.unread(after), source, loader).forEach(reporter::warn);

        Proposal proposal = new Proposal(desired.manifest(), desired.before(), after, fetcher.incoming(after));
        review.approve(proposal);
        if (options.dryRun()) {
            return plan.outcome(proposal, desired, links, new TreeMap<>());
        }
        review.beforeApplying(proposal);
        List<Step> files = projectFiles(layout, desired, after, options);
        try {
            return plan.outcome(proposal, desired, links, apply(layout, plan, state, files, fetcher));
        } catch (Disk.NoLinks e) {
            reporter.warn("links cannot be made here, so agents get copies");
            Plan copying = planner.plan(links.impossible());
            return copying.outcome(
                    proposal, desired, links.impossible(), apply(layout, copying, state, files, fetcher));
        }
    }

    /** The manifest, the lock and the ignore file, where they change. */
    private static List<Step> projectFiles(Layout layout, DesiredState desired, Lock after, InstallOptions options) {
        List<Step> steps = new ArrayList<>();
        if (!options.frozen() && desired.changesManifest()) {
            steps.add(Step.writing(layout.manifestFile(), desired.manifest().text()));
        }
        if (!options.frozen() && desired.changesLockTo(after)) {
            steps.add(Step.writing(layout.lockFile(), after.text()));
        }
        layout.ignoreFileText().ifPresent(text -> steps.add(Step.writing(layout.ignoreFile(), text)));
        return steps;
    }

    private SortedMap<Path, Path> apply(Layout layout, Plan plan, LocalState state, List<Step> files, Fetcher fetcher) {
        List<Step> steps = new ArrayList<>(plan.steps());
        steps.addAll(files);
        if (!plan.state().equals(state)) {
            steps.add(Step.writing(layout.stateFile(), plan.state().text()));
        }
        if (steps.isEmpty()) {
            return new TreeMap<>();
        }
        reporter.progress("Writing " + Words.count(plan.written().size(), "skill"));
        SortedMap<Path, Path> backups = new Transaction(layout, disk).apply(steps, fetcher::files);
        plan.abandoned().forEach(folder -> layout.pruneEmpty(folder, disk));
        return backups;
    }
}
