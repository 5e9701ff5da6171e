package dev.skill.installer;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * What a plan did, or would do.
 *
 * @param written the skills whose folder in the store was written
 * @param deleted the skills whose folder was taken out of the store
 * @param agentEntries how many links, copies and other placements were made or removed
 * @param copies whether agents get copies in place of links
 * @param settings the settings files that changed
 * @param backups where each displaced path was saved, by where it was
 */
public record Changes(
        SortedSet<String> written,
        SortedSet<String> deleted,
        int agentEntries,
        boolean copies,
        List<Path> settings,
        SortedMap<Path, Path> backups) {}
