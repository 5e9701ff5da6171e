package dev.skill.operations.install;

import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Source;
import java.util.Set;

/** What a command wants of the project. It is asked under the project's lock, so it sees the latest files. */
public interface Goal {
    /** Whatever the manifest says already. */
    Goal AS_LOCKED = (manifest, lock, source) -> new Target(manifest, Set.of());

    /** The source is under the project's policy. */
    Target aim(Manifest manifest, Lock lock, Source source);

    /** Adds its own changes to the plan, before the skills are planned. */
    default void prepare(Plan plan) {}

    /** Whether new skills are on disk already, as another tool left them. Their references are then repaired only by an update. */
    default boolean adoptsCopies() {
        return false;
    }

    /** Whether a project with no manifest gets one. */
    default boolean startsProject() {
        return false;
    }

    /** Whether the package is to be as it is locked afterwards. If not, an edit to a skill of it that does not change is left alone. */
    default boolean concerns(LockedPackage locked) {
        return true;
    }

    /** The same of one of its skills. */
    default boolean concerns(LockedPackage locked, SkillName skill) {
        return concerns(locked);
    }

    /** The manifest to install, and the packages that may leave their locked release. */
    record Target(Manifest manifest, Set<PackageName> moving) {}
}
