package dev.skill.resolver;

import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Release;
import java.util.List;

/**
 * A chosen release.
 *
 * @param dependencies with paths made relative to the project, and before overrides
 */
public record Resolved(Candidate candidate, List<Dependency> dependencies) {
    public Release release() {
        return candidate.release();
    }
}
