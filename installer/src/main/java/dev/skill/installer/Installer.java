package dev.skill.installer;

import dev.skill.agents.Agent;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes the disk match a lock: it plans first, and then applies the plan all or nothing. */
public final class Installer {
    private final Project project;
    private final Layout layout;
    private final Disk disk;
    private final Reporter reporter;

    public Installer(Project project, Environment environment, Disk disk, Reporter reporter) {
        this.project = project;
        this.layout = new Layout(project, environment);
        this.disk = disk;
        this.reporter = reporter;
    }

    /** Does the work under the project's lock. A dry run writes nothing, so it takes no lock and recovers nothing. */
    public <T> T locked(boolean dryRun, Supplier<T> work) {
        if (dryRun) {
            Transaction.requireNoneUnfinished(layout);
            return work.get();
        }
        return ProjectLock.holding(project, layout, disk, reporter, work);
    }

    /** Refuses if the user's files are in the way. */
    public Prepared plan(PlanRequest request) {
        request.after().requireDistinctSkills();
        layout.requireNoSourceInAgentFolder(request.after(), request.agents());
        return new Prepared(request);
    }

    /** A plan that can be applied. */
    public final class Prepared {
        private final LocalState state = LocalState.read(layout, reporter);
        private final Planner planner;
        private final LinkSettings links;
        private final Plan plan;

        private Prepared(PlanRequest request) {
            planner = new Planner(
                    layout,
                    new Ownership(request.before(), request.after(), state),
                    request.after(),
                    (skill, edited) -> edited && request.bystanders().contains(skill) ? OnEdit.KEEP : request.onEdit(),
                    reporter);
            List<Agent> former = Stream.concat(state.agents().stream(), request.formerAgents().stream())
                    .toList();
            links = new LinkSettings(request.agents(), former, request.mode(), request.copies(), false);
            plan = planner.plan(links);
        }

        /** The skills whose content must come from their packages. */
        public Set<SkillName> needed() {
            return planner.needed();
        }

        public Changes preview() {
            return plan.changes(links, new TreeMap<>());
        }

        /** {@code texts} are the new manifest and lock, where they change. */
        public Changes apply(Function<SkillName, FileTree> incoming, Map<Path, String> texts) {
            List<Step> files = new ArrayList<>();
            texts.forEach((file, text) -> files.add(Step.writing(project.inside(file), text)));
            layout.ignoreFileText().ifPresent(text -> files.add(Step.writing(layout.ignoreFile(), text)));
            try {
                return plan.changes(links, apply(plan, files, incoming));
            } catch (Disk.NoLinks e) {
                reporter.warn("links cannot be made here, so agents get copies");
                Plan copying = planner.plan(links.impossible());
                return copying.changes(links.impossible(), apply(copying, files, incoming));
            }
        }

        private SortedMap<Path, Path> apply(Plan chosen, List<Step> files, Function<SkillName, FileTree> incoming) {
            List<Step> steps = new ArrayList<>(chosen.steps());
            steps.addAll(files);
            if (!chosen.state().equals(state)) {
                steps.add(Step.writing(layout.stateFile(), chosen.state().text()));
            }
            if (steps.isEmpty()) {
                return new TreeMap<>();
            }
            reporter.progress("Writing " + Words.count(chosen.written().size(), "skill"));
            SortedMap<Path, Path> backups = new Transaction(layout, disk).apply(steps, incoming);
            chosen.abandoned().forEach(folder -> layout.pruneEmpty(folder, disk));
            return backups;
        }
    }
}
