package dev.skill.installer;

import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** Finds skills by what is on disk, whoever put them there. */
public final class HandWritten {
    private HandWritten() {}

    /** The skills of the store that no package owns. */
    public static List<String> of(Project project, Lock lock) {
        return in(project.store(), lock.skillNames()::contains);
    }

    /** The names of the folder's entries that hold a SKILL.md, but for those that are {@code owned}. */
    static List<String> in(Path folder, Predicate<String> owned) {
        return Folders.list(folder).stream()
                .filter(entry -> !owned.test(Folders.name(entry))
                        && !Folders.name(entry).startsWith(".")
                        && Files.isRegularFile(entry.resolve(SkillDocument.FILE)))
                .map(Folders::name)
                .toList();
    }
}
