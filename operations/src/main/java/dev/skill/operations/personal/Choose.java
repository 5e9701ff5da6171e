package dev.skill.operations.personal;

import dev.skill.core.skill.SkillName;
import dev.skill.installer.Plan;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.Outcome;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Installs what is locked, under other personal choices.
 *
 * @param names the skills and packages whose choices change
 */
record Choose(PersonalChoices choices, Set<String> names) implements Goal {
    /** With neither the manifest nor the lock written. */
    Outcome apply(Install install, InstallOptions options) {
        return install.apply(
                this, new InstallOptions(true, options.dryRun(), Optional.empty(), options.onEdit(), List.of()));
    }

    @Override
    public Target aim(Manifest manifest, Lock lock, Source source) {
        return new Target(manifest, Set.of());
    }

    @Override
    public void prepare(Plan plan) {
        plan.choose(choices);
    }

    @Override
    public boolean isPersonal() {
        return true;
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return false;
    }

    /** A link needs no manifest, and none is written. */
    @Override
    public boolean startsProject() {
        return true;
    }

    @Override
    public boolean concerns(LockedPackage locked, SkillName skill) {
        return names.contains(skill.text());
    }
}
