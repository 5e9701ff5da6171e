package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNull;

import dev.skill.core.Digest;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.NoSuchSkill;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Requirement;
import dev.skill.operations.plugin.SkillPlugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Resolved;
import dev.skill.resolver.Resolver;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Makes the new lock: solves, and reads each package whose release or choice of skills is new. */
record LockBuilder(Project project, DesiredState desired, Fetcher fetcher, Reporter reporter) {

    SortedMap<PackageName, Resolved> resolve() {
        reporter.progress("Resolving");
        return new Resolver(desired.source()).resolve(desired.manifest(), old(), desired.moving());
    }

    /** Where both sides of a merge have a package, the newer release comes first. */
    private List<LockedPackage> old() {
        return desired.sides().stream()
                .flatMap(side -> side.packages().values().stream())
                .sorted(Comparator.comparing(LockedPackage::version).reversed())
                .toList();
    }

    Lock lock(SortedMap<PackageName, Resolved> chosen) {
        Map<PackageName, List<LockedPackage>> oldByName =
                old().stream().collect(Collectors.groupingBy(LockedPackage::name));
        SortedMap<PackageName, Requirement> requirements = Requirement.walk(
                desired.manifest(), name -> requireNonNull(chosen.get(name)).dependencies());
        Lock lock = Lock.of(Parallel.map(List.copyOf(requirements.entrySet()), Fetcher.FETCHES_AT_ONCE, requirement -> {
            PackageName name = requirement.getKey();
            Resolved resolved = requireNonNull(chosen.get(name));
            Optional<LockedPackage> same = oldByName.getOrDefault(name, List.of()).stream()
                    .filter(locked -> locked.release().isSameAs(resolved.release())
                            && !(desired.moving().contains(name) && locked.changesInPlace()))
                    .min(Comparator.comparing(locked -> !locked.requirement()
                            .selection()
                            .equals(requirement.getValue().selection())));
            try {
                Precedent anew =
                        new Precedent(desired.agents(), desired.before().get(name), false);
                return lock(
                        name,
                        resolved,
                        requirement.getValue(),
                        same.filter(
                                locked -> !desired.moving().contains(name) || !fetcher.readsBetterNow(locked, anew)));
            } catch (SkillException e) {
                throw same.isEmpty() ? explain(e, resolved.release(), oldByName.getOrDefault(name, List.of())) : e;
            }
        }));
        if (!fetcher.plugins().isEmpty() || !lock.plugins().isEmpty()) {
            lock = new PluginIntake(project, fetcher).complete(lock, desired.before());
        }
        lock.requireDistinctSkills();
        return lock;
    }

    /** A skill that was chosen by name may be gone from the release that an update moves to. */
    private static SkillException explain(SkillException failure, Release release, List<LockedPackage> earlier) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof NoSuchSkill missing
                    && earlier.stream()
                            .anyMatch(locked ->
                                    Lock.of(List.of(locked)).skillNames().contains(missing.wanted()))) {
                failure.hint(
                        release.label() + " no longer has it; to go on without it, first run ",
                        command("remove " + missing.wanted()));
            }
        }
        return failure;
    }

    private LockedPackage lock(
            PackageName name, Resolved resolved, Requirement requirement, Optional<LockedPackage> same) {
        Release release = same.map(LockedPackage::release).orElse(resolved.release());
        Digest pinned = release.digest();
        Digest offered = resolved.release().digest();
        if (pinned != null
                && offered != null
                && pinned.algorithm() == offered.algorithm()
                && !release.changesInPlace()) {
            pinned.require(offered, name + "@" + release.version());
        }
        if (same.isPresent() && same.get().requirement().selection().equals(requirement.selection())) {
            return same.get().withRequirement(requirement);
        }
        resolved.candidate()
                .deprecation()
                .ifPresent(
                        message -> reporter.warn("`" + name + "@" + release.version() + "` is deprecated: " + message));
        Fetched content = fetcher.fetch(name, release);
        Precedent precedent =
                new Precedent(desired.agents(), same.or(() -> desired.before().get(name)), same.isPresent());
        SortedMap<SkillName, LockedSkill> locked = new TreeMap<>();
        for (LockedSkill skill : fetcher.defer(name, content)
                ? List.<LockedSkill>of()
                : fetcher.admit(name, content, requirement.selection(), precedent)) {
            if (locked.put(skill.name(), skill) != null) {
                throw SkillException.refused(
                                "name-clash", "`" + name + "` would install two skills as `" + skill.name() + "`")
                        .hint("choose another name with `--as`");
            }
            same.map(earlier -> earlier.skills().get(skill.name()))
                    .filter(earlier -> earlier.path().equals(skill.path()))
                    .ifPresent(earlier -> locked.put(skill.name(), fetcher.keep(same.orElseThrow(), earlier, skill)));
        }
        return new LockedPackage(
                name,
                content.release(),
                requirement,
                content.info().license(),
                resolved.dependencies(),
                SkillPlugins.withTheirCommands(
                        content.info().commands(),
                        content.files(),
                        locked.values(),
                        fetcher.settings().limits(),
                        reporter::warn),
                locked);
    }
}
