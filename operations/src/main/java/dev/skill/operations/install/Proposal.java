package dev.skill.operations.install;

import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;

/**
 * An install that has been worked out and not yet applied.
 *
 * @param before for a lock with a merge conflict, both sides together
 */
public record Proposal(Manifest manifest, Lock before, Lock after) {}
