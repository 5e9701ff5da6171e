package dev.skill.audit.content;

import dev.skill.audit.Finding;
import dev.skill.lockfile.LockedSkill;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * What a scan found. Paths count from the root of the scanned tree.
 *
 * @param capabilities as {@link Capabilities} writes them
 * @param unscanned the files that could not be read through, each with the reason
 */
public record Scan(List<Finding> findings, SortedSet<String> capabilities, SortedMap<String, String> unscanned) {
    /** What the files can do and the lock does not record. */
    public List<String> capabilitiesBeyond(LockedSkill locked) {
        return capabilities.stream()
                .filter(capability -> !locked.capabilities().contains(capability))
                .toList();
    }
}
