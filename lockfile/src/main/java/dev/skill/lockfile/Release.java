package dev.skill.lockfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.version.Version;
import java.util.Objects;
import java.util.Optional;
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

    public Release withoutDigest() {
        return new Release(origin, version, revision, null);
    }

    /** The pin of what comes from git. */
    public Optional<String> commit() {
        return Optional.ofNullable(origin.pinsCommits() ? revision : null);
    }

    /** A local archive has a digest, and a folder has none. A plugin that lies in a folder counts as one. */
    public boolean isFolder() {
        return origin instanceof PluginOrigin
                ? PluginPin.FOLDER.equals(revision)
                : origin instanceof LocalOrigin && digest == null;
    }

    /** Whether this version can honestly have other content later. */
    public boolean changesInPlace() {
        return origin.changesInPlace();
    }

    /** As every report names a release: {@code version}, {@code source}, and its pin as {@code commit} or {@code integrity}. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("version", version.toString()).put("source", origin.toString());
        commit().ifPresent(id -> json.put("commit", id));
        return digest == null ? json : json.put("integrity", digest.toString());
    }

    /** Whether both mean the same release, whatever is known of its bytes. */
    public boolean isSameAs(Release other) {
        return origin.equals(other.origin) && version.equals(other.version) && Objects.equals(revision, other.revision);
    }

    /** The version, with a short commit where there is one. */
    public String label() {
        return version
                + commit().map(id -> " (" + id.substring(0, Math.min(7, id.length())) + ")")
                        .orElse("");
    }
}
