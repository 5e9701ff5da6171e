package dev.skill.cli.author;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.text.DecodedText;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the project's lock as it was at a commit of the project's own repository. */
final class CommittedLock {
    /** Git sets these for its hooks, and they would make paths count from the wrong folder. */
    private static final List<String> HOOK_VARIABLES =
            List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_PREFIX", "GIT_INDEX_FILE");

    private static final int MOST_BYTES = 32 << 20;

    private final Environment environment;

    CommittedLock(Project project, Environment environment) {
        this.environment = environment.in(project.base());
    }

    /** Nothing if the commit has no lock. */
    Optional<Lock> at(String ref) {
        if (ref.isBlank() || ref.startsWith("-") || ref.chars().anyMatch(Character::isISOControl)) {
            throw SkillException.usage("`" + ref + "` is not a branch, a tag or a commit");
        }
        if (!Files.isDirectory(environment.workingFolder())
                || git("rev-parse", "--git-dir").isEmpty()) {
            throw SkillException.refused(
                    "no-repository", "`" + environment.workingFolder() + "` is not in a git repository");
        }
        String commit = git("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
                .map(String::strip)
                .filter(id -> id.matches("[0-9a-f]{40,64}"))
                .orElseThrow(() -> SkillException.refused(
                                "no-such-ref", "the repository has no branch, tag or commit `" + ref + "`")
                        .hint("a shallow clone, as in CI, must fetch it first"));
        if (required("ls-tree", commit, "--", Lock.FILE).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Lock.parse(required("cat-file", "blob", commit + ":./" + Lock.FILE), ref + ":" + Lock.FILE));
    }

    private String required(String... arguments) {
        return git(arguments)
                .orElseThrow(
                        () -> SkillException.environment("git", "`git " + String.join(" ", arguments) + "` failed"));
    }

    /** The output, if git succeeds. */
    private Optional<String> git(String... arguments) {
        Path program = environment
                .findProgram("git")
                .orElseThrow(() -> SkillException.environment("missing-program", "`git` is not on PATH")
                        .hint("install git, which `--lock` needs"));
        ProcessBuilder builder = environment
                .process(Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                        .toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        HOOK_VARIABLES.forEach(builder.environment()::remove);
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            try (InputStream out = process.getInputStream()) {
                byte[] bytes = out.readNBytes(MOST_BYTES + 1);
                if (bytes.length > MOST_BYTES) {
                    process.destroyForcibly();
                    throw SkillException.refused(
                            "limit", "the committed `" + Lock.FILE + "` is past the limit of 32 MiB");
                }
                return process.onExit().join().exitValue() == 0
                        ? Optional.of(DecodedText.of(bytes).text())
                        : Optional.empty();
            }
        } catch (IOException e) {
            throw SkillException.io("run", program, e);
        }
    }
}
