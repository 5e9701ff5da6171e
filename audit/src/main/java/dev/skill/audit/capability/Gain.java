package dev.skill.audit.capability;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;

/** What an update lets a package do that it could not do before. {@code before} is empty for one that the update brings in. */
public record Gain(Optional<LockedPackage> before, LockedPackage after, SortedSet<String> capabilities) {
    /** The gains of updated packages and of all that they need. What the user has only now asked for is no update. */
    public static List<Gain> between(Lock before, Lock after, Manifest manifest) {
        List<PackageName> updated = after.packages().values().stream()
                .filter(now ->
                        before.get(now.name()).filter(old -> isUpdate(old, now)).isPresent())
                .map(LockedPackage::name)
                .toList();
        Set<PackageName> affected = new Ancestry(updated, after).reached();
        Set<PackageName> direct =
                manifest.allDependencies().stream().map(Dependency::name).collect(Collectors.toSet());
        List<Gain> gains = new ArrayList<>();
        for (LockedPackage now : after.packages().values()) {
            Optional<LockedPackage> old = before.get(now.name());
            if (affected.contains(now.name()) && (old.isPresent() || !direct.contains(now.name()))) {
                SortedSet<String> gained = Capabilities.of(now);
                old.ifPresent(earlier -> gained.removeAll(Capabilities.of(earlier)));
                if (!gained.isEmpty()) {
                    gains.add(new Gain(old, now, gained));
                }
            }
        }
        return gains;
    }

    /** A folder changes without a new version, and only choosing other skills of the same files is no update. */
    private static boolean isUpdate(LockedPackage old, LockedPackage now) {
        boolean sameChoice =
                old.requirement().selection().equals(now.requirement().selection());
        return !old.release().equals(now.release())
                || !old.commands().equals(now.commands())
                || (sameChoice
                        && !old.components()
                                .map(LockedComponents::files)
                                .equals(now.components().map(LockedComponents::files)))
                || !Set.copyOf(old.dependencies()).equals(Set.copyOf(now.dependencies()))
                || now.skills().values().stream().anyMatch(skill -> {
                    LockedSkill earlier = old.skills().get(skill.name());
                    return earlier == null ? sameChoice : !earlier.fingerprint().equals(skill.fingerprint());
                });
    }
}
