package dev.skill.checks.declared;

import dev.skill.core.SkillException;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** What {@code {skill}} and {@code {skill:NAME}} stand for, in any command of a package. */
public final class SkillFolder {
    private SkillFolder() {}

    /** With no name, the package's one skill or the one named as it is. A renamed skill answers to both names. */
    public static Path of(LockedPackage locked, Project project, @Nullable String name) {
        String wanted = name == null ? locked.name().unscoped() : name;
        Collection<LockedSkill> skills = locked.skills().values();
        return skills.stream()
                .filter(skill -> (name == null && skills.size() == 1) || wanted.equals(TreePaths.name(skill.path())))
                .findFirst()
                .or(() -> skills.stream()
                        .filter(skill -> wanted.equals(skill.name().text()))
                        .findFirst())
                .map(skill -> project.folderOf(skill.name()))
                .orElseThrow(() -> SkillException.refused(
                        "no-skill-folder",
                        name == null
                                ? "`{skill}` needs `" + locked.name()
                                        + "` to have one installed skill, or one of its own name"
                                : "`" + locked.name() + "` has no installed skill `" + name + "`"));
    }
}
