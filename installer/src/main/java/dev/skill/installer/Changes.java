package dev.skill.installer;

import java.nio.file.Path;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * What was changed on disk, or in a dry run would be.
 *
 * @param written the skills whose folder in the store was written
 * @param deleted the skills whose folder was taken out of the store
 * @param agentEntries how many links and copies were made or removed
 * @param backups where each displaced folder was saved, by where it was
 */
public record Changes(
        SortedSet<String> written,
        SortedSet<String> deleted,
        int agentEntries,
        boolean copies,
        SortedMap<Path, Path> backups) {}
