package dev.skill.resolver;

import dev.skill.lockfile.Release;
import java.time.Instant;
import java.util.Optional;

/**
 * A release on offer.
 *
 * @param deprecation its publisher's message
 * @param published when it appeared, where the source can tell
 */
public record Candidate(Release release, Optional<String> deprecation, Optional<Instant> published) {
    public static Candidate of(Release release) {
        return new Candidate(release, Optional.empty(), Optional.empty());
    }
}
