package dev.skill.installer;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Lets one process at a time change a project, and only once whatever a dead one left is recovered. */
public final class ProjectLock {
    private ProjectLock() {}

    /** Changes the manifest or the lock outside an install. {@code text} is worked out under the lock, so it sees the latest files. */
    public static void rewrite(
            Project project, Environment environment, Reporter reporter, Path file, Supplier<String> text) {
        new Installer(project, environment, reporter).rewrite(file, text);
    }
}
