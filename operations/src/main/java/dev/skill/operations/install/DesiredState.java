package dev.skill.operations.install;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.checks.approval.ReleasedApprovals;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.installer.OnEdit;
import dev.skill.installer.PlanRequest;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Misspellings;
import dev.skill.lockfile.Project;
import dev.skill.operations.plugin.ComponentFiles;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the project's files say, and what one install is to make of them.
 *
 * @param saved the manifest as it is on disk
 * @param sides the lock on disk, or both sides of its merge conflict; none if there is no lock
 * @param before those sides as one, ours winning
 * @param source under the policy of that manifest
 * @param moving the packages that may leave their locked release
 */
record DesiredState(
        Optional<Manifest> saved,
        List<Lock> sides,
        Lock before,
        Source source,
        Manifest manifest,
        List<Agent> agents,
        Set<PackageName> moving) {

    static DesiredState of(
            Project project,
            Optional<Manifest> saved,
            Environment environment,
            Source all,
            Goal goal,
            InstallOptions options,
            Reporter reporter) {

        saved.ifPresent(written -> Misspellings.in(written).forEach(reporter::warn));
        if (saved.isEmpty() && !goal.startsProject()) {
            throw project.noManifest();
        }
        if (saved.isEmpty()) {
            project.requireRoomToStart(environment);
        }
        List<Lock> sides = options.frozen() && saved.isPresent() ? List.of(project.lock()) : project.lockSides();
        List<LockedPackage> oursLast = new ArrayList<>();
        sides.forEach(side -> oursLast.addAll(0, side.packages().values()));
        Lock before = Lock.of(oursLast);

        Manifest start = saved.orElseGet(Manifest::empty);
        Source source = PermittedSource.of(all, start, sides, reporter);
        Goal.Target target = goal.aim(start, before, source);
        Manifest manifest = target.manifest();
        List<Agent> standing = manifest.agents()
                .orElseGet(() ->
                        options.agents().isEmpty() ? AgentDetection.detect(project.scope(environment)) : List.of());
        List<Agent> agents = Stream.concat(standing.stream(), options.agents().stream())
                .distinct()
                .toList();
        if (options.frozen()) {
            before.requireMatches(manifest);
        } else {
            manifest = options.links().map(manifest::withLinks).orElse(manifest).withAgents(agents);
            if (options.gitignore().isPresent()) {
                manifest = manifest.withGitignore(options.gitignore().get());
            }
        }
        return new DesiredState(saved, sides, before, source, manifest, agents, target.moving());
    }

    /** What the solver and the sources see, which know of no patch. */
    DesiredState unpatched(Set<PackageName> allMoving) {
        return new DesiredState(
                saved,
                sides.stream().map(Lock::unpatched).toList(),
                before.unpatched(),
                source,
                manifest,
                agents,
                allMoving);
    }

    /** Whether the lock can stay as it is, so that no source need be asked. */
    boolean isSettled() {
        return sides.size() == 1
                && moving.isEmpty()
                && before.disagreementsWith(manifest).isEmpty();
    }

    boolean changesManifest(Manifest after) {
        return !saved.map(Manifest::text).equals(Optional.of(after.text()));
    }

    /** The manifest to save with that lock, in which older approvals are tied to the releases that they were given for. */
    Manifest manifestFor(Lock after, Project project, Environment environment) {
        return isSettled() ? manifest : new ReleasedApprovals(project, environment).tie(manifest, before, after);
    }

    boolean changesLock(Lock after) {
        return sides.size() != 1 || !(after.equals(before) || after.text().equals(before.text()));
    }

    PlanRequest planRequest(Goal goal, Lock after, Optional<ComponentFiles.Change> components, InstallOptions options) {
        return new PlanRequest(
                sides,
                after,
                agents,
                saved.flatMap(Manifest::agents).orElse(List.of()),
                manifest.links(),
                options.links().orElse(manifest.links()) == LinkMode.COPY,
                components.isPresent() ? components.get().former() : List.of(),
                components.isPresent() ? components.get().wanted() : List.of(),
                options.onEdit(),
                options.onEdit() == OnEdit.REFUSE ? bystanders(goal, after) : Set.of());
    }

    /** The skills and plugins that this install has no business with. */
    private Set<String> bystanders(Goal goal, Lock after) {
        SortedMap<SkillName, LockedSkill> old = before.skills();
        Set<String> names = after.packages().values().stream()
                .flatMap(locked ->
                        locked.skills().values().stream().filter(skill -> !goal.concerns(locked, skill.name())))
                .filter(skill -> skill.equals(old.get(skill.name())))
                .map(skill -> skill.name().text())
                .collect(Collectors.toCollection(HashSet::new));
        for (LockedPackage plugin : after.plugins()) {
            if (!goal.concerns(plugin)
                    && before.get(plugin.name())
                            .flatMap(LockedPackage::components)
                            .equals(plugin.components())) {
                names.add(plugin.name().text());
            }
        }
        return names;
    }
}
