package dev.skill.operations.review;

import dev.skill.audit.diff.LockDiff;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.process.Git;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.text.DecodedText;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;

/** The project's lock as it was at a commit of the project's own repository. */
public record CommittedLock(Project project, Environment environment) {

    public LockDiff changesSince(String ref) {
        return LockDiff.between(at(ref), now());
    }

    /** A branch may have removed the manifest too; with the manifest there, a missing lock is a mistake. */
    Lock now() {
        return project.wholeLock().orElseGet(() -> Files.exists(project.manifestFile()) ? project.lock() : Lock.EMPTY);
    }

    Lock at(String ref) {
        if (ref.isBlank() || ref.startsWith("-") || ref.chars().anyMatch(Character::isISOControl)) {
            throw SkillException.usage("`" + ref + "` is not a branch, a tag or a commit");
        }
        environment.requireProgram("git", "`--lock` needs");
        if (!Files.isDirectory(project.base()) || git("rev-parse", "--git-dir").isEmpty()) {
            throw SkillException.refused("no-repository", "`" + project.base() + "` is not in a git repository");
        }
        String commit = git("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
                .map(String::strip)
                .filter(GitOrigin::isCommit)
                .orElseThrow(() -> SkillException.refused(
                                "no-such-ref", "the repository has no branch, tag or commit `" + ref + "`")
                        .hint("a shallow clone, as in CI, must fetch it first"));
        if (required("ls-tree", commit, "--", Lock.FILE).isEmpty()) {
            return Lock.EMPTY;
        }
        return Lock.parse(required("cat-file", "blob", commit + ":./" + Lock.FILE), ref + ":" + Lock.FILE);
    }

    private String required(String... arguments) {
        return git(arguments)
                .orElseThrow(
                        () -> SkillException.environment("git", "`git " + String.join(" ", arguments) + "` failed"));
    }

    /** The output, if git succeeds. */
    private Optional<String> git(String... arguments) {
        return Git.ask(environment.in(project.base()), "", Duration.ofMinutes(2), arguments)
                .map(exit -> DecodedText.of(exit.stdout()).text());
    }
}
