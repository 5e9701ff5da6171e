package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.ProcessLock;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Lets one process at a time change a project, and only once whatever a dead one left is recovered. */
public final class ProjectLock {
    private ProjectLock() {}

    /** Changes the manifest or the lock outside an install. {@code text} is worked out under the lock, so it sees the latest files. */
    public static void rewrite(
            Project project, Environment environment, Reporter reporter, Path file, Supplier<String> text) {
        holding(project, new Layout(project, environment), Disk.real(), reporter, () -> {
            AtomicFiles.write(project.inside(file), text.get());
            return file;
        });
    }

    static <T> T holding(Project project, Layout layout, Disk disk, Reporter reporter, Supplier<T> work) {
        boolean existed = Files.exists(project.agentsFolder(), NOFOLLOW_LINKS);
        try (ProcessLock held = ProcessLock.acquire(layout.processLock(), "`" + project.root() + "`", reporter)) {
            Transaction.recover(layout, disk, reporter);
            return work.get();
        } finally {
            if (!existed) {
                disk.deleteIfEmpty(project.agentsFolder());
            }
        }
    }
}
