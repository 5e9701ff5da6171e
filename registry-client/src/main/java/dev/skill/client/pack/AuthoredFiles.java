package dev.skill.client.pack;

import dev.skill.core.Limits;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.lockfile.Manifest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One skill of an author's folder, as it lies there.
 *
 * @param published the files that a package would hold
 * @param unpublished the files and whole folders beside them
 */
public record AuthoredFiles(FoundSkill skill, FileTree published, List<String> unpublished) {
    public static List<AuthoredFiles> in(Path folder, Limits limits) {
        FileTree files = AuthorFolder.read(folder, limits).files().without(Manifest.FILE::equals);
        List<AuthoredFiles> skills = new ArrayList<>();
        for (String file : SkillFiles.in(files)) {
            FoundSkill skill = FoundSkill.read(files, file, Folders.name(folder), limits);
            FileTree published = files.subtree(skill.path());
            List<String> unpublished = new ArrayList<>();
            FolderReader.read(folder.resolve(skill.path()), limits, path -> {
                boolean leftOut = !published.entries().containsKey(path)
                        && published.within(path).isEmpty();
                return leftOut && unpublished.add(path);
            });
            skills.add(new AuthoredFiles(skill, published, unpublished));
        }
        if (skills.isEmpty()) {
            throw Packer.noSkills(folder);
        }
        return skills;
    }
}
