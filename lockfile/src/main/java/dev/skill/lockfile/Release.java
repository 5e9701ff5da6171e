package dev.skill.lockfile;

import dev.skill.core.Digest;
import dev.skill.core.spec.Origin;
import dev.skill.core.version.Version;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One version of a package, exactly. Together {@code revision} and {@code digest} are its pin; a folder has neither,
 * and is held by its skills' hashes alone.
 *
 * @param revision the commit, for what comes from git; else any other identifier that the source needs beside the version
 * @param digest of the archive; some sources know it only once they have fetched
 */
public record Release(
        Origin origin,
        Version version,
        @Nullable String revision,
        @Nullable Digest digest) {
    public Release withDigest(Digest known) {
        return new Release(origin, version, revision, known);
    }

    /** Whether both mean the same release, whatever is known of its bytes. */
    public boolean isSameAs(Release other) {
        return origin.equals(other.origin) && version.equals(other.version) && Objects.equals(revision, other.revision);
    }

    /** The version, with a short commit where there is one. */
    public String label() {
        return origin instanceof Origin.Git && revision != null
                ? version + " (" + revision.substring(0, Math.min(7, revision.length())) + ")"
                : version.toString();
    }
}
