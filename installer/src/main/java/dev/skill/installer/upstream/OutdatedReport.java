package dev.skill.installer.upstream;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Fingerprint;
import dev.skill.installer.SkillLoader;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Requirement;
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

/**
 * Every package's standing. One source that fails does not hide the others.
 *
 * @param failures each names its package
 */
public record OutdatedReport(List<VersionStatus> standings, List<SkillException> failures) {
    private static final int AT_ONCE = 32;

    /** Looks up those of the packages that the manifest still needs. */
    public static OutdatedReport of(
            Manifest manifest, Lock lock, List<LockedPackage> packages, Source source, SkillLoader loader) {
        SortedMap<PackageName, Requirement> requirements = lock.requirementsOf(manifest);
        List<LockedPackage> needed = packages.stream()
                .filter(locked -> requirements.containsKey(locked.name()))
                .toList();
        List<OutdatedReport> parts = Parallel.map(needed, AT_ONCE, locked -> {
            try {
                return new OutdatedReport(
                        List.of(standing(locked, requireNonNull(requirements.get(locked.name())), source, loader)),
                        List.of());
            } catch (SkillException e) {
                return new OutdatedReport(List.of(), List.of(e.about("cannot check `" + locked.name() + "`")));
            }
        });
        return new OutdatedReport(
                parts.stream().flatMap(part -> part.standings().stream()).toList(),
                parts.stream().flatMap(part -> part.failures().stream()).toList());
    }

    private static VersionStatus standing(
            LockedPackage locked, Requirement requirement, Source source, SkillLoader loader) {
        List<Spec> specs = requirement.specs().stream().map(Spec::parse).toList();
        List<List<Candidate>> offers = specs.stream().map(source::candidates).toList();
        Optional<Release> wanted = offers.get(0).stream()
                .map(Candidate::release)
                .filter(release ->
                        offers.stream().allMatch(offer -> find(release, offer).isPresent()))
                .findFirst();
        return new VersionStatus(
                locked,
                wanted,
                Latest.of(specs.get(0), source).map(Latest::release),
                wanted.filter(now -> now.isSameAs(locked.release()) && hasChanged(locked, now, source, loader))
                        .isPresent(),
                find(locked.release(), offers.get(0)).flatMap(Candidate::deprecation));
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
        loader.select(locked.name(), folder, locked.requirement().selection())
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
