package dev.skill.core.reference;

import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.FileTree;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * A skill with all that it refers to.
 *
 * @param changed whether a file was added or rewritten
 * @param needs the skills that must be installed beside it, by their folders in the package
 * @param lacks the folders of the skills that it refers to and that are left out
 */
public record Carried(
        FileTree files,
        boolean changed,
        SortedMap<String, SkillName> needs,
        SortedSet<String> lacks,
        List<String> warnings) {}
