package dev.skill.operations.install;

import dev.skill.audit.accept.Verdicts;
import dev.skill.client.Sources;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.installer.Changes;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.lockfile.WorkspaceLock;
import dev.skill.resolver.Resolved;
import dev.skill.resolver.Resolver;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** An install in a workspace. The goal is for the project in which it was asked, and every other member follows the one lock. */
final class WorkspaceInstall implements Participants {
    private final Workspace workspace;
    private final Project asked;
    private final Source source;
    private final Reporter reporter;
    private final List<ProjectInstall> all = new ArrayList<>();

    /** Many members meet the same warning. */
    private record Once(Reporter reporter, Set<String> said) implements Reporter {
        private boolean isNew(Object... pieces) {
            return said.add(Message.of(pieces).toString());
        }

        @Override
        public void warn(Object... pieces) {
            if (isNew(pieces)) {
                reporter.warn(pieces);
            }
        }

        @Override
        public void alert(Object... pieces) {
            if (isNew(pieces)) {
                reporter.alert(pieces);
            }
        }

        @Override
        public void note(Object... pieces) {
            if (isNew(pieces)) {
                reporter.note(pieces);
            }
        }

        @Override
        public void hint(Object... pieces) {
            if (isNew(pieces)) {
                reporter.hint(pieces);
            }
        }

        @Override
        public void progress(String message) {
            reporter.progress(message);
        }
    }

    WorkspaceInstall(
            Workspace workspace,
            Project asked,
            Plan plan,
            Goal goal,
            InstallOptions options,
            Sources sources,
            Source source,
            Verdicts verdicts) {
        this.workspace = workspace;
        this.asked = asked;
        this.source = source;
        this.reporter = new Once(sources.reporter(), ConcurrentHashMap.newKeySet());
        if (options.frozen()) {
            workspace.requireNoStrays();
        }
        InstallOptions plain = new InstallOptions(
                options.frozen(),
                options.dryRun(),
                options.links().filter(any -> options.frozen()),
                options.onEdit(),
                List.of(),
                options.acceptedSignatures());
        boolean atRoot = asked.workspace() == null;
        Lock whole = WorkspaceLock.whole(workspace.lockSides().stream()
                .flatMap(side -> side.parts().values().stream())
                .toList());
        for (Project project : workspace.projects()) {
            boolean isAsked = project.equals(asked);
            Goal own = Optional.of(goal)
                    .filter(any -> atRoot)
                    .flatMap(any -> goal.within(WorkspaceLock.whole(project.lockSides()), whole))
                    .orElse(isAsked || (atRoot && goal.equals(Goal.AS_LOCKED)) ? goal : Goal.BYSTANDER);
            InstallOptions its = isAsked ? options : plain;
            in(
                    project,
                    () -> all.add(new ProjectInstall(
                            project,
                            isAsked ? plan : plan.include(project),
                            own,
                            its,
                            () -> DesiredState.of(
                                    project, saved(project), sources.environment(), source, own, its, reporter),
                            sources,
                            verdicts,
                            reporter)));
            if (project.workspace() != null && Files.exists(project.root().resolve(Lock.FILE))) {
                reporter.warn("`" + project.member() + "/" + Lock.FILE
                        + "` is not read, since a workspace has one lock; delete it");
            }
        }
        if (all.stream().noneMatch(part -> part.project().equals(asked))) {
            throw SkillException.refused(
                    "bad-layout",
                    "`" + asked.member() + "` matches `workspaces`, but lies in another repository or behind a link");
        }
    }

    /** A member inherits what the root is about to say, which this install may change. */
    private Optional<Manifest> saved(Project project) {
        return project.manifestIfAny()
                .map(own -> all.isEmpty()
                        ? own
                        : own.inheriting(all.get(0).desired().manifest(), project));
    }

    /** A failure names the member, unless that is where the user is. */
    @Override
    public void in(Project project, Runnable step) {
        try {
            step.run();
        } catch (SkillException e) {
            throw project.equals(asked) ? e : e.inMember(project.member(), project.root());
        }
    }

    @Override
    public List<ProjectInstall> all() {
        return all;
    }

    @Override
    public void lock() {
        Set<PackageName> moving =
                all.stream().flatMap(part -> part.desired().moving().stream()).collect(Collectors.toSet());
        Optional<SortedMap<PackageName, Resolved>> solution =
                all.stream().allMatch(part -> part.desired().isSettled())
                        ? Optional.empty()
                        : Optional.of(resolve(moving));
        all.forEach(part -> in(part.project(), () -> part.lock(solution, moving)));
    }

    private SortedMap<PackageName, Resolved> resolve(Set<PackageName> moving) {
        reporter.progress("Resolving");
        Map<String, Manifest> manifests = new LinkedHashMap<>();
        all.forEach(part -> manifests.put(
                part.project().workspace() == null
                        ? "the root"
                        : "`" + part.project().member() + "`",
                part.desired().manifest()));
        List<Lock> sides = workspace.lockSides().stream()
                .map(side -> WorkspaceLock.whole(side.parts().values()))
                .toList();
        List<LockedPackage> locked = sides.stream()
                .flatMap(side -> side.packages().values().stream())
                .sorted(Comparator.comparing(LockedPackage::version).reversed())
                .toList();
        Manifest root = all.get(0).desired().manifest();
        return new Resolver(PermittedSource.of(source, root, sides, reporter)).resolve(root, manifests, locked, moving);
    }

    @Override
    public Proposal proposal() {
        return new Proposal(
                Workspace.joined(
                        all.stream().map(part -> part.proposal().manifest()).toList()),
                WorkspaceLock.whole(
                        all.stream().map(part -> part.proposal().before()).toList()),
                WorkspaceLock.whole(
                        all.stream().map(part -> part.proposal().after()).toList()));
    }

    @Override
    public Optional<String> lockText() {
        if (workspace.strays().isEmpty()
                && all.stream()
                        .noneMatch(part ->
                                part.desired().changesLock(part.proposal().after()))) {
            return Optional.empty();
        }
        SortedMap<String, Lock> parts = new TreeMap<>();
        all.forEach(part -> parts.put(part.project().member(), part.proposal().after()));
        return Optional.of(WorkspaceLock.text(parts));
    }

    /** At the root it is that of all together, and in a member that member's. */
    @Override
    public Outcome outcome() {
        List<Outcome> members = all.stream().map(ProjectInstall::outcome).toList();
        Outcome own = members.stream()
                .filter(member -> member.project().equals(asked))
                .findFirst()
                .orElseThrow();
        if (asked.workspace() != null) {
            return new Outcome(
                    asked, own.proposal(), own.dryRun(), own.changesManifest(), own.agents(), own.changes(), members);
        }
        List<Changes> each = members.stream().map(Outcome::changes).toList();
        Changes sum = new Changes(
                each.stream()
                        .flatMap(changes -> changes.written().stream())
                        .collect(Collectors.toCollection(TreeSet::new)),
                each.stream()
                        .flatMap(changes -> changes.deleted().stream())
                        .collect(Collectors.toCollection(TreeSet::new)),
                each.stream().mapToInt(Changes::agentEntries).sum(),
                own.changes().copies(),
                each.stream().flatMap(changes -> changes.settings().stream()).toList(),
                own.changes().backups());
        return new Outcome(asked, proposal(), own.dryRun(), own.changesManifest(), own.agents(), sum, members);
    }
}
