package dev.skill.core.skill;

import dev.skill.core.tree.FileTree;
import java.util.List;
import java.util.Set;

/**
 * A skill as it is installed: plain files, with SKILL.md repaired.
 *
 * @param path its folder in the package; empty for the root
 * @param warnings what was left out, and what some agent will not like
 */
public record Skill(
        SkillName name,
        String path,
        SkillDocument document,
        FileTree files,
        Set<Repair> repairs,
        List<String> warnings,
        Ties ties) {
    public Skill(
            SkillName name,
            String path,
            SkillDocument document,
            FileTree files,
            Set<Repair> repairs,
            List<String> warnings) {
        this(name, path, document, files, repairs, warnings, Ties.NONE);
    }

    public Skill with(Ties others) {
        return new Skill(name, path, document, files, repairs, warnings, others);
    }
}
