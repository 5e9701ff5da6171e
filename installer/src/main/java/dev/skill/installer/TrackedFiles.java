package dev.skill.installer;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.process.Exit;
import dev.skill.core.process.Git;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** What git's index holds below a folder. */
final class TrackedFiles {
    private final Path root;
    private final NavigableSet<String> paths = new TreeSet<>();

    TrackedFiles(Path root, Environment environment) {
        this.root = root;
        if (Files.exists(Folders.repositoryAround(root).resolve(".git"))) {
            Exit exit = Git.command(environment.in(root), "tells which skills are committed", List.of("ls-files", "-z"))
                    .run();
            if (!exit.succeeded()) {
                throw SkillException.environment("git", "git cannot tell which files of `" + root + "` it tracks")
                        .withDetails(exit.stderr().lines().limit(5).toList());
            }
            paths.addAll(List.of(exit.out().split("\0")));
        }
    }

    /** Whether it tracks the file, or anything in the folder. */
    boolean holds(Path path) {
        String name = Folders.relative(root, path);
        String inside = paths.ceiling(name + "/");
        return paths.contains(name) || (inside != null && inside.startsWith(name + "/"));
    }
}
