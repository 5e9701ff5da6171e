package dev.skill.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.ProcessLock;
import dev.skill.installer.Disk;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Changes the manifest or the lock outside an install. */
final class ProjectEdit {
    private ProjectEdit() {}

    /** {@code text} is worked out under the lock that installs take, so it sees the latest files. */
    static void write(Session session, Path file, Supplier<String> text) {
        Project project = session.project();
        Path held = project.agentsFolder().resolve(".lock");
        for (Path path : project.global() ? List.<Path>of() : List.of(file, project.agentsFolder())) {
            if (!Folders.real(path).startsWith(project.root())) {
                throw SkillException.refused(
                        "bad-path", "`" + project.display(path) + "` is a link that leaves the project");
            }
        }
        boolean existed = Files.exists(project.agentsFolder());
        try (ProcessLock lock = ProcessLock.acquire(held, "`" + project.root() + "`", session.output())) {
            AtomicFiles.write(file, text.get().getBytes(UTF_8));
        } finally {
            if (!existed) {
                Disk.real().deleteIfEmpty(project.agentsFolder());
            }
        }
    }
}
