package dev.skill.audit.lint;

import dev.skill.core.skill.SkillFiles;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.List;
import java.util.Optional;

/**
 * A skill as its author wrote it, unrepaired.
 *
 * @param tree the package around it, within which its links may lead
 * @param file its SKILL.md in the tree, in whichever case that is spelt
 * @param folderName what its name must equal; absent for a skill at the root of a package, whose folder may be called anything
 */
public record AuthoredSkill(FileTree tree, String file, Optional<String> folderName) {
    /** Every skill of a package, internal ones too. */
    public static List<AuthoredSkill> in(FileTree tree) {
        return SkillFiles.in(tree).stream().map(file -> at(tree, file)).toList();
    }

    static AuthoredSkill at(FileTree tree, String file) {
        return new AuthoredSkill(
                tree, file, Optional.of(TreePaths.name(TreePaths.parent(file))).filter(name -> !name.isEmpty()));
    }

    /** Its folder in the tree; empty for the root. */
    public String folder() {
        return TreePaths.parent(file);
    }
}
