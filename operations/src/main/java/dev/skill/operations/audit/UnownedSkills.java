package dev.skill.operations.audit;

import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the skills that a project's agents read and no package owns. */
final class UnownedSkills {
    private UnownedSkills() {}

    /** Each folder once, however often it is linked. */
    static List<Path> of(Project project, Environment environment, Lock lock) {
        Map<String, LockedSkill> owned = new HashMap<>();
        lock.skills().forEach((name, skill) -> owned.put(name.text(), skill));
        Set<Path> seen = new HashSet<>();
        return Stream.concat(
                        Stream.of(project.store()),
                        Agents.all().stream().flatMap(agent -> project.skillsFolderOf(agent, environment).stream()))
                .distinct()
                .filter(Files::isDirectory)
                .flatMap(place -> Folders.list(place).stream())
                .filter(folder -> FolderAudit.holdsSkill(folder)
                        && !isOwned(project, owned.get(Folders.name(folder)), folder)
                        && seen.add(Folders.real(folder)))
                .toList();
    }

    /** A folder of a locked skill's name in an agent's own place may still hold something else. */
    private static boolean isOwned(Project project, @Nullable LockedSkill skill, Path folder) {
        if (skill == null) {
            return false;
        }
        Path real = Folders.real(folder);
        return real.equals(Folders.real(project.folderOf(skill.name())))
                || skill.fingerprint()
                        .hash()
                        .equals(Fingerprint.of(FolderReader.readPackage(real, Limits.STANDARD, path -> false))
                                .hash());
    }
}
