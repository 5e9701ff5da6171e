package dev.skill.core.skill;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.reference.Carried;
import dev.skill.core.reference.Carrier;
import dev.skill.core.reference.PackageFiles;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.Spool;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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

    /** With its files' names in the Unicode form that they were locked in. */
    public Skill spelledAs(Fingerprint locked) {
        return new Skill(name, path, document, locked.withSpelling(files), repairs, warnings, ties);
    }

    public Skill with(Ties others) {
        return new Skill(name, path, document, files, repairs, warnings, others);
    }

    /** SKILL.md is read again if it has changed, since the audit takes capabilities from it. Refuses files that are another skill. */
    public Skill withFiles(FileTree others, Limits limits) {
        if (others.content(SkillDocument.FILE).equals(files.content(SkillDocument.FILE))) {
            return new Skill(name, path, document, others, repairs, warnings, ties);
        }
        FoundSkill found = FoundSkill.read(others, SkillDocument.FILE, name.text(), limits);
        if (!found.name().equals(name)) {
            throw SkillException.refused("invalid-skill", "`" + SkillDocument.FILE + "` has another `name`")
                    .hint("to rename a skill, install it with `--as`");
        }
        return new Skill(name, path, found.document(), others, repairs, warnings, ties);
    }

    /** With what it refers to in its package; {@code neighbours} are as for a {@link Carrier}. */
    public Skill carrying(PackageFiles tree, Map<String, SkillName> neighbours, Limits limits, Spool spool) {
        return carrying(tree, neighbours, Set.of(), limits, spool);
    }

    /** The same, with nothing from the skills in the folders {@code leftOut}. */
    public Skill carrying(
            PackageFiles tree, Map<String, SkillName> neighbours, Set<String> leftOut, Limits limits, Spool spool) {
        Carried carried = new Carrier(tree, path, name, files, neighbours, leftOut, limits).carry(spool::keep);
        Skill whole = withFiles(carried.files(), limits);
        Set<Repair> all = EnumSet.noneOf(Repair.class);
        all.addAll(repairs);
        if (carried.changed()) {
            all.add(Repair.REFERENCES);
        }
        return new Skill(
                name,
                path,
                whole.document,
                whole.files,
                all,
                Stream.concat(warnings.stream(), carried.warnings().stream()).toList(),
                new Ties(carried.needs(), carried.lacks(), ties.neededBy()));
    }
}
