package dev.skill.operations.upstream;

import dev.skill.core.skill.SkillName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import dev.skill.operations.ResultJson;
import java.util.List;
import java.util.Optional;

/**
 * How a locked package stands against its source.
 *
 * @param direct whether the manifest names it
 * @param wanted the best release that every spec for it allows; empty if there is none any more
 * @param changed whether the locked version now has other content, as a folder, an archive or a site may
 * @param deprecation the publisher's message about the locked release
 * @param newSkills what the wanted release adds, where the project chose a list of skills
 */
public record VersionStatus(
        LockedPackage locked,
        boolean direct,
        Optional<Release> wanted,
        Optional<Release> latest,
        boolean changed,
        Optional<String> deprecation,
        List<SkillName> newSkills) {

    /** Whether {@code update} has something to take. */
    public boolean canUpdate() {
        return changed
                || wanted.filter(release -> !release.isSameAs(locked.release())).isPresent();
    }

    boolean isCurrent() {
        return !canUpdate()
                && deprecation.isEmpty()
                && wanted.isPresent()
                && latest.filter(locked.release()::isSameAs).isPresent();
    }

    ResultJson toJson() {
        return new ResultJson()
                .add("name", locked.name())
                .addAll(json("current", Optional.of(locked.release())))
                .addAll(json("wanted", wanted))
                .addAll(json("latest", latest))
                .add("source", locked.origin())
                .add("direct", direct)
                .add("changed", changed)
                .add("deprecated", deprecation)
                .add("newSkills", newSkills);
    }

    private static ResultJson json(String key, Optional<Release> release) {
        return new ResultJson()
                .add(key, release.map(Release::version))
                .addIfPresent(key + "Commit", release.flatMap(Release::commit));
    }
}
