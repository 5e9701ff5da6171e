package dev.skill.cli.audit;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agents;
import dev.skill.cli.Session;
import dev.skill.core.Limits;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the skills that a project's agents read and no package owns. */
final class UnownedSkills {
    private UnownedSkills() {}

    /** Each folder once, however often it is linked. */
    static List<Path> of(Session session, Lock lock) {
        Project project = session.project();
        Set<String> owned = lock.skillNames();
        Set<Path> seen = new HashSet<>();
        return Stream.concat(
                        Stream.of(project.store()),
                        Agents.all().stream()
                                .flatMap(agent -> project.skillsFolderOf(agent, session.environment()).stream()))
                .distinct()
                .filter(Files::isDirectory)
                .flatMap(place -> Folders.list(place).stream())
                .filter(folder -> FolderAudit.holdsSkill(folder)
                        && !(owned.contains(Folders.name(folder)) && isOwned(project, lock, folder))
                        && seen.add(Folders.real(folder)))
                .toList();
    }

    /** A folder of a locked skill's name in an agent's own place may still hold something else. */
    private static boolean isOwned(Project project, Lock lock, Path folder) {
        return Folders.real(folder).equals(Folders.real(project.store().resolve(Folders.name(folder))))
                || requireNonNull(lock.skills().get(new SkillName(Folders.name(folder))))
                        .fingerprint()
                        .hash()
                        .equals(Fingerprint.of(
                                        FolderReader.readPackage(Folders.real(folder), Limits.STANDARD, path -> false))
                                .hash());
    }
}
