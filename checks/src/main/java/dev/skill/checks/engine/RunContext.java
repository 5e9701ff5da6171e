package dev.skill.checks.engine;

import dev.skill.checks.declared.Placeholder;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.core.Digest;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Content;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What every job of a run shares.
 *
 * @param top the repository's root, or else the project's; no marker, program or input is looked for above it
 * @param deadline on the clock of {@link System#nanoTime}
 */
record RunContext(
        ProjectFiles files, Path top, Programs programs, Path cache, Reporter reporter, Optional<Long> deadline) {
    static final String NO_FILE = "none";

    Path root() {
        return files.root();
    }

    Path cacheOf(Job job) {
        return cache.resolve(job.identity());
    }

    /** A name is looked for from {@code home} upwards and then on PATH; a path counts from {@code folder}. */
    Optional<Path> program(InstalledCheck installed, String name, Path home, Path folder) {
        if (!name.contains("/")) {
            return programs.find(name, home);
        }
        String path = Placeholder.SKILL.isIn(List.of(name))
                ? name.replace(
                        Placeholder.SKILL.toString(),
                        installed.skillFolder().get().toString())
                : name;
        return Optional.of(folder.resolve(path)).filter(Files::isRegularFile).filter(Files::isExecutable);
    }

    Duration timeFor(Tool tool) {
        return deadline.map(end -> Duration.ofNanos(end - System.nanoTime()))
                .filter(left -> left.compareTo(tool.timeout()) < 0)
                .orElse(tool.timeout());
    }

    /** The project's files within a folder, counted from it. */
    List<String> filesIn(Path folder) {
        return files.all().stream()
                .map(root()::resolve)
                .filter(file -> file.startsWith(folder))
                .map(file -> Folders.relative(folder, file))
                .toList();
    }

    /** The hash of a file's bytes; one that is gone or unreadable has a hash of its own. */
    static String hash(Path file) {
        if (!Files.isRegularFile(file)) {
            return NO_FILE;
        }
        return SkillException.quietly(
                        () -> Content.of(file).digest(Digest.Algorithm.SHA256).hex())
                .orElse("unreadable");
    }
}
