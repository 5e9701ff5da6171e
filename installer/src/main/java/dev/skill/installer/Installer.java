package dev.skill.installer;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.agent.Agent;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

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
        Optional<Manifest> saved = project.manifestIfAny();
        if (saved.isEmpty() && !goal.startsProject()) {
            throw project.noManifest();
        }
        Optional<String> lockText = TextFiles.readIfExists(project.lockFile());
        List<Lock> sides = options.frozen()
                ? List.of(project.lock())
                : lockText.map(text -> Lock.parseSides(text, project.display(project.lockFile())))
                        .orElse(List.of(Lock.EMPTY));
        Lock before = together(sides);
        Goal.Target target = goal.aim(saved.orElseGet(Manifest::empty), before);
        List<Agent> agents = Stream.concat(
                        target
                                .manifest()
                                .agents()
                                .orElseGet(() -> options.agents().isEmpty()
                                        ? AgentDetection.detect(project, environment)
                                        : List.of())
                                .stream(),
                        options.agents().stream())
                .distinct()
                .toList();
        Manifest manifest = options.frozen()
                ? target.manifest()
                : (options.copy() ? target.manifest().withLinks(LinkMode.COPY) : target.manifest()).withAgents(agents);

        Locking locking = new Locking(source, loader, review, reporter);
        List<String> disagreements = before.disagreementsWith(manifest);
        if (options.frozen() && !disagreements.isEmpty()) {
            throw Verifier.outOfDate(disagreements);
        }
        boolean settled =
                sides.size() == 1 && disagreements.isEmpty() && target.moving().isEmpty();
        Lock after = settled ? before : locking.lock(manifest, sides, target.moving());
        Locking.requireDistinctSkills(after);
        layout.requireNoSourceInAgentFolder(after, agents);

        LocalState state = LocalState.read(layout, reporter);
        List<Agent> former = Stream.concat(
                        state.agents().stream(), saved.flatMap(Manifest::agents).orElse(List.of()).stream())
                .toList();
        Planner planner = new Planner(layout, new Ownership(sides, after, state), after, options.onEdit(), reporter);
        Planner.Links links = new Planner.Links(
                agents, former, manifest.links(), options.copy() || manifest.links() == LinkMode.COPY, false);
        Plan plan = planner.plan(links);
        locking.restore(after, planner.needed());
        if (!options.frozen()) {
            locking.warnOfChangedFolders(after);
        }
        Proposal proposal = new Proposal(manifest, before, after, locking.incoming(after));
        review.approve(proposal);
        if (options.dryRun()) {
            return plan.outcome(proposal, links, new TreeMap<>());
        }

        review.beforeApplying(proposal);
        Map<Path, String> files = new LinkedHashMap<>();
        if (!options.frozen() && !saved.map(Manifest::text).equals(Optional.of(manifest.text()))) {
            files.put(layout.manifestFile(), manifest.text());
        }
        if (!options.frozen()
                && (lockText.isEmpty()
                        || sides.size() > 1
                        || (!settled && !after.text().equals(before.text())))) {
            files.put(layout.lockFile(), after.text());
        }
        layout.ignoreFileText().ifPresent(text -> files.put(layout.ignoreFile(), text));
        try {
            return plan.outcome(proposal, links, apply(layout, plan, state, files, locking));
        } catch (Disk.NoLinks e) {
            reporter.warn("links cannot be made here, so agents get copies");
            Planner.Links copies = links.impossible();
            Plan copying = planner.plan(copies);
            return copying.outcome(proposal, copies, apply(layout, copying, state, files, locking));
        }
    }

    private SortedMap<Path, Path> apply(
            Layout layout, Plan plan, LocalState state, Map<Path, String> files, Locking locking) {
        List<Step> steps = new ArrayList<>(plan.steps());
        files.forEach((file, text) -> steps.add(new Step(file, new Step.Text(text), Optional.empty())));
        if (!plan.state().equals(state)) {
            steps.add(new Step(layout.stateFile(), new Step.Text(plan.state().text()), Optional.empty()));
        }
        if (steps.isEmpty()) {
            return new TreeMap<>();
        }
        reporter.progress("Writing " + Words.count(plan.written().size(), "skill"));
        SortedMap<Path, Path> backups = new Transaction(layout, disk).apply(steps, locking::files);
        plan.abandoned().forEach(folder -> layout.pruneEmpty(folder, disk));
        return backups;
    }

    private static Lock together(List<Lock> sides) {
        List<LockedPackage> oursLast = new ArrayList<>();
        sides.forEach(side -> oursLast.addAll(0, side.packages().values()));
        return Lock.of(oursLast);
    }
}
