package dev.skill.operations.install;

import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Source;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a command wants of the project. It is asked under the project's lock, so it sees the latest files. */
public interface Goal {
    /** Whatever the manifest says already. */
    Goal AS_LOCKED = (manifest, lock, source) -> new Target(manifest, Set.of());

    /** As {@link #AS_LOCKED}, for a project that the command is not about, and whose edits are therefore left alone. */
    Goal BYSTANDER = new Goal() {
        @Override
        public Target aim(Manifest manifest, Lock lock, Source source) {
            return new Target(manifest, Set.of());
        }

        @Override
        public boolean concerns(LockedPackage locked) {
            return false;
        }
    };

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

    /** The files to save as patches, by their keys in the manifest. */
    default Map<String, FileTree> edits() {
        return Map.of();
    }

    /** Whether it changes nothing but this checkout of this one project, so that a workspace's other members are left alone. */
    default boolean isPersonal() {
        return false;
    }

    /** What it wants of one project of a workspace, when it is asked at the root. With nothing, it is meant for the root alone. */
    default Optional<Goal> within(Lock part, Lock whole) {
        return Optional.empty();
    }

    /** The manifest to install, and the packages that may leave their locked release. */
    record Target(Manifest manifest, Set<PackageName> moving) {}
}
