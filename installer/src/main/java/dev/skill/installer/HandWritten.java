package dev.skill.installer;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds skills by what is on disk, whoever put them there. */
public final class HandWritten {
    private HandWritten() {}

    /** The skills of the store that no package owns. */
    public static List<String> of(Project project, Lock lock) {
        return in(project.store(), lock.skillNames()::contains);
    }

    /** Of the skills that no package owns, those that an earlier install wrote, as after a checkout of another branch. The next one takes them away. */
    public static List<String> leftOver(Project project, Environment environment, List<String> unowned) {
        Map<String, String> written = unowned.isEmpty()
                ? Map.of()
                : LocalState.read(new Layout(project, environment), Reporter.SILENT)
                        .skills();
        return unowned.stream()
                .filter(name -> written.getOrDefault(name, "").startsWith(Fingerprint.ALGORITHM))
                .toList();
    }

    /** The tree hash that the last install gave a skill in this checkout. */
    public static Optional<String> lastInstalled(Project project, Environment environment, String skill) {
        return Optional.ofNullable(LocalState.read(new Layout(project, environment), Reporter.SILENT)
                .skills()
                .get(skill));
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
