package dev.skill.installer;

import dev.skill.agents.Agent;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * What an install did, or in a dry run would do.
 *
 * @param written the skills whose folder in the store was written
 * @param deleted the skills whose folder was taken out of the store
 * @param agentEntries how many links and copies were made or removed
 * @param backups where each displaced folder was saved, by where it was
 */
public record Outcome(
        Proposal proposal,
        boolean changesManifest,
        List<Agent> agents,
        SortedSet<String> written,
        SortedSet<String> deleted,
        int agentEntries,
        boolean copies,
        SortedMap<Path, Path> backups) {}
