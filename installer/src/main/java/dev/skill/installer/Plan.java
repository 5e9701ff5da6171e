package dev.skill.installer;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * The changes to the store and to agents' folders.
 *
 * @param abandoned folders of agents that are no longer chosen
 */
record Plan(
        List<Step> steps,
        LocalState state,
        SortedSet<String> written,
        SortedSet<String> deleted,
        int agentEntries,
        List<Path> abandoned) {
    Changes changes(LinkSettings links, SortedMap<Path, Path> backups) {
        return new Changes(written, deleted, agentEntries, links.copies(), backups);
    }
}
