package dev.skill.installer.upstream;

import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.util.Optional;

/**
 * How a locked package stands against its source.
 *
 * @param wanted the best release that every spec for it allows; empty if there is none any more
 * @param changed whether the locked version now has other content, as a folder, an archive or a site may
 * @param deprecation the publisher's message about the locked release
 */
public record VersionStatus(
        LockedPackage locked,
        Optional<Release> wanted,
        Optional<Release> latest,
        boolean changed,
        Optional<String> deprecation) {

    /** Whether {@code update} has something to take. */
    public boolean canUpdate() {
        return changed
                || wanted.filter(release -> !release.isSameAs(locked.release())).isPresent();
    }

    public boolean isCurrent() {
        return !canUpdate()
                && deprecation.isEmpty()
                && wanted.isPresent()
                && latest.filter(locked.release()::isSameAs).isPresent();
    }
}
