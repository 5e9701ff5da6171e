package dev.skill.installer;

import dev.skill.core.skill.Skill;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Fetched;
import java.util.List;

/**
 * An install that has been worked out and not yet applied.
 *
 * @param before for a lock with a merge conflict, both sides together
 * @param incoming the packages that were fetched, because they are new or changed or their files must be restored
 */
public record Proposal(Manifest manifest, Lock before, Lock after, List<Incoming> incoming) {
    /** A fetched package, and those of its skills that were read. */
    public record Incoming(LockedPackage locked, Fetched fetched, List<Skill> skills) {}
}
