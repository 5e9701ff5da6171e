package dev.skill.audit.content;

import dev.skill.audit.Finding;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * What a scan found. Paths count from the root of the scanned tree.
 *
 * @param capabilities as {@link Capabilities} writes them
 * @param unscanned the files that could not be read through, each with the reason
 */
public record Scan(List<Finding> findings, SortedSet<String> capabilities, SortedMap<String, String> unscanned) {}
