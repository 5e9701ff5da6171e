package dev.skill.core.skill;

import java.util.Collections;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * How a skill is tied to others of its package.
 *
 * @param needs the skills to which its paths lead, by their folders in the package
 * @param lacks the folders of the skills to which its paths would lead, had the user not left them out
 * @param neededBy the skills for whose sake it is installed; none if it was chosen
 */
public record Ties(SortedMap<String, SkillName> needs, SortedSet<String> lacks, SortedSet<SkillName> neededBy) {
    public static final Ties NONE =
            new Ties(Collections.emptySortedMap(), Collections.emptySortedSet(), Collections.emptySortedSet());
}
