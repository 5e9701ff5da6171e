package dev.skill.operations.audit;

import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Resolver;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Which packages must move to get off their advisories. Each fix is solved before it is planned, so an impossible one holds up no other. */
final class FixPlan {
    private final Manifest manifest;
    private final Lock lock;
    private final Source permitted;
    private final Map<Origin, List<VersionRange>> vulnerable;
    private final Reporter reporter;
    private final Ancestry ancestry;
    private final Map<PackageName, List<PackageName>> dependents = new HashMap<>();
    private final Set<Origin> avoided = new HashSet<>();
    private final Set<PackageName> moving = new TreeSet<>();

    FixPlan(
            Manifest manifest,
            Lock lock,
            Source permitted,
            Map<Origin, List<VersionRange>> vulnerable,
            Reporter reporter) {
        this.manifest = manifest;
        this.lock = lock;
        this.permitted = permitted;
        this.vulnerable = vulnerable;
        this.reporter = reporter;
        this.ancestry = Ancestry.of(manifest, lock);
        lock.packages()
                .forEach((name, locked) -> Ancestry.needed(locked.dependencies())
                        .forEach(needed -> dependents
                                .computeIfAbsent(needed, key -> new ArrayList<>())
                                .add(name)));
    }

    /** All are tried together, and halved only if that fails, so the graph is not solved once for every package. */
    void add(List<LockedPackage> affected) {
        List<Origin> origins = affected.stream()
                .map(LockedPackage::origin)
                .filter(avoided::add)
                .toList();
        if (affected.isEmpty()
                || tryMoving(affected.stream().map(LockedPackage::name).toList())) {
            return;
        }
        if (affected.size() > 1) {
            origins.forEach(avoided::remove);
            add(affected.subList(0, affected.size() / 2));
            add(affected.subList(affected.size() / 2, affected.size()));
        } else if (!tryMoving(withDependents(affected.get(0).name()))) {
            warnOfNoFix(affected.get(0));
            origins.forEach(avoided::remove);
        }
    }

    Set<PackageName> moving() {
        return moving;
    }

    /** Offers none of the versions that the plan moves away from. */
    Source source() {
        return permitted.offering(spec -> permitted.candidates(spec).stream()
                .filter(candidate -> !avoided.contains(spec.origin())
                        || vulnerable.getOrDefault(spec.origin(), List.of()).stream()
                                .noneMatch(
                                        range -> range.spans(candidate.release().version())))
                .toList());
    }

    private boolean tryMoving(Collection<PackageName> more) {
        Set<PackageName> tried = new TreeSet<>(moving);
        tried.addAll(more);
        try {
            new Resolver(source()).resolve(manifest, List.copyOf(lock.packages().values()), tried);
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            reporter.debug("moving " + Words.quoted(tried) + " is not enough: " + e.getMessage());
            return false;
        }
        moving.addAll(more);
        return true;
    }

    private Set<PackageName> withDependents(PackageName name) {
        return new Ancestry(List.of(name), at -> dependents.getOrDefault(at, List.of())).reached();
    }

    private void warnOfNoFix(LockedPackage locked) {
        Optional<Version> free = source().candidates(new Spec(locked.origin(), Selector.DEFAULT)).stream()
                .map(candidate -> candidate.release().version())
                // The nearest newer one is the likeliest to suit everything else that needs the package.
                .min(Comparator.comparing((Version version) -> version.compareTo(locked.version()) < 0)
                        .thenComparing(Comparator.naturalOrder()));
        reporter.warn("cannot fix `" + locked.name() + "`: "
                + free.map(version -> version
                                + " has no advisory, but is outside what is required; allow it under `"
                                + (ancestry.pathTo(locked.name()).size() == 1 ? "dependencies" : "overrides")
                                + "` in `" + Manifest.FILE + "`")
                        .orElse("every version has an advisory"));
    }
}
