package dev.skill.resolver;

import dev.skill.core.spec.BuiltinOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What is to be solved.
 *
 * @param roots the project's own dependencies
 * @param kept the locked releases of the packages that are not moving
 */
record Problem(
        List<Dependency> roots,
        Map<PackageName, Spec> overrides,
        SortedMap<PackageName, List<LockedPackage>> kept,
        Set<PackageName> moving) {

    static Problem of(Manifest manifest, List<LockedPackage> locked, Set<PackageName> moving) {
        return new Problem(
                manifest.allDependencies(),
                manifest.overrides(),
                locked.stream()
                        .filter(lock -> !moving.contains(lock.name()))
                        .collect(Collectors.groupingBy(LockedPackage::name, TreeMap::new, Collectors.toList())),
                moving);
    }

    Problem withOverride(PackageName name, Spec spec) {
        Map<PackageName, Spec> more = new HashMap<>(overrides);
        more.put(name, spec);
        return new Problem(roots, more, kept, moving);
    }

    Problem withRoot(PackageName name, Spec spec) {
        List<Dependency> changed = roots.stream()
                .map(root -> root.name().equals(name) ? root.withSpec(spec) : root)
                .toList();
        return new Problem(changed, overrides, kept, moving);
    }

    Spec specOf(Dependency dependency) {
        return overrides.getOrDefault(dependency.name(), dependency.spec());
    }

    List<LockedPackage> locksOf(PackageName name) {
        return kept.getOrDefault(name, List.of());
    }

    /** Only the project can give a first-party name to something else. */
    boolean permits(PackageName name, Spec spec) {
        return !name.isBuiltin()
                || spec.origin().equals(new BuiltinOrigin(name))
                || overrides.containsKey(name)
                || roots.stream()
                        .anyMatch(root ->
                                root.name().equals(name) && root.spec().origin().equals(spec.origin()));
    }
}
