package dev.skill.operations.upstream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.util.Optional;

/**
 * How a locked package stands against its source.
 *
 * @param direct whether the manifest names it
 * @param wanted the best release that every spec for it allows; empty if there is none any more
 * @param changed whether the locked version now has other content, as a folder, an archive or a site may
 * @param deprecation the publisher's message about the locked release
 */
public record VersionStatus(
        LockedPackage locked,
        boolean direct,
        Optional<Release> wanted,
        Optional<Release> latest,
        boolean changed,
        Optional<String> deprecation) {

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

    ObjectNode toJson() {
        ObjectNode json = Json.object().put("name", locked.name().text());
        put(json, "current", Optional.of(locked.release()));
        put(json, "wanted", wanted);
        put(json, "latest", latest);
        return json.put("source", locked.release().origin().toString())
                .put("direct", direct)
                .put("changed", changed)
                .put("deprecated", deprecation.orElse(null));
    }

    private static void put(ObjectNode json, String key, Optional<Release> release) {
        json.put(key, release.map(found -> found.version().toString()).orElse(null));
        release.flatMap(Release::commit).ifPresent(commit -> json.put(key + "Commit", commit));
    }
}
