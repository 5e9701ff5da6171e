package dev.skill.operations.upstream;

import static java.util.Objects.requireNonNull;

import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Requirement;
import dev.skill.operations.ResultJson;
import dev.skill.operations.graph.LockedProject;
import dev.skill.operations.install.NewSkills;
import dev.skill.operations.install.PermittedSource;
import dev.skill.operations.install.Precedent;
import dev.skill.operations.install.SkillLoader;
import dev.skill.resolver.Candidate;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.PackagePaths;
import dev.skill.resolver.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The packages whose source has something newer. One source that fails does not hide the others.
 *
 * @param failures each names its package
 */
public record OutdatedReport(List<VersionStatus> behind, List<SkillException> failures) {
    private static final int AT_ONCE = 32;

    /** Looks up the named packages, or with no names all, as far as the manifest still needs them. */
    public static OutdatedReport of(LockedProject project, List<String> names, Sources sources) {
        SourceSettings settings = sources.settings();
        Lock lock = project.lock();
        List<LockedPackage> packages = names.isEmpty()
                ? List.copyOf(lock.packages().values())
                : names.stream().map(lock::named).distinct().toList();
        settings.reporter().progress("Checking " + Words.count(packages.size(), "package"));
        Source source = PermittedSource.of(sources, project.manifest(), lock);
        SkillLoader loader = new SkillLoader(settings, Reporter.SILENT);
        SortedMap<PackageName, Requirement> requirements = lock.requirementsOf(project.manifest());
        Set<PackageName> direct = project.manifest().allDependencies().stream()
                .map(Dependency::name)
                .collect(Collectors.toSet());
        List<LockedPackage> needed = packages.stream()
                .filter(locked -> requirements.containsKey(locked.name()))
                .toList();
        List<OutdatedReport> parts = Parallel.map(needed, AT_ONCE, locked -> {
            try {
                VersionStatus status = status(
                        locked,
                        direct.contains(locked.name()),
                        requireNonNull(requirements.get(locked.name())),
                        source,
                        loader,
                        settings.limits());
                return new OutdatedReport(status.isCurrent() ? List.of() : List.of(status), List.of());
            } catch (SkillException e) {
                return new OutdatedReport(List.of(), List.of(e.about("cannot check `" + locked.name() + "`")));
            }
        });
        return new OutdatedReport(
                parts.stream().flatMap(part -> part.behind().stream()).toList(),
                parts.stream().flatMap(part -> part.failures().stream()).toList());
    }

    /** {@code errors} writes an error, whose hints are spelled for whoever reads them. */
    public ResultJson toJson(Function<SkillException, ResultJson> errors) {
        return new ResultJson().add("packages", behind, VersionStatus::toJson).add("errors", failures, errors);
    }

    private static VersionStatus status(
            LockedPackage locked,
            boolean direct,
            Requirement requirement,
            Source source,
            SkillLoader loader,
            Limits limits) {
        List<Spec> specs = requirement.specs().stream().map(Spec::parse).toList();
        List<List<Candidate>> offers = specs.stream().map(source::candidates).toList();
        Optional<Release> wanted = offers.get(0).stream()
                .map(Candidate::release)
                .filter(release ->
                        offers.stream().allMatch(offer -> find(release, offer).isPresent()))
                .findFirst();
        return new VersionStatus(
                locked,
                direct,
                wanted,
                Latest.of(specs.get(0), source).map(Latest::release),
                wanted.filter(now -> now.isSameAs(locked.release()) && hasChanged(locked, now, source, loader))
                        .isPresent(),
                find(locked.release(), offers.get(0)).flatMap(Candidate::deprecation),
                wanted.map(now -> NewSkills.between(locked, now, source, limits))
                        .orElse(List.of()));
    }

    private static Optional<Candidate> find(Release release, List<Candidate> offer) {
        return offer.stream()
                .filter(candidate -> candidate.release().isSameAs(release))
                .findFirst();
    }

    private static boolean hasChanged(LockedPackage locked, Release now, Source source, SkillLoader loader) {
        if (!now.changesInPlace()) {
            return false;
        }
        if (now.digest() != null) {
            return !now.digest().equals(locked.release().digest());
        }
        Fetched folder = source.fetch(now);
        Map<SkillName, Fingerprint> found = new HashMap<>();
        loader.following(Precedent.keeping(locked))
                .select(locked.name(), folder, locked.requirement().selection())
                .forEach(skill -> found.put(skill.name(), Fingerprint.of(skill.files())));
        return !found.keySet().equals(locked.skills().keySet())
                || locked.skills().values().stream()
                        .anyMatch(skill -> !skill.fingerprint().matches(requireNonNull(found.get(skill.name()))))
                || !folder.info().commands().equals(locked.commands())
                || !Set.copyOf(PackagePaths.anchor(
                                locked.name(), now, folder.info().dependencies()))
                        .equals(Set.copyOf(locked.dependencies()));
    }
}
