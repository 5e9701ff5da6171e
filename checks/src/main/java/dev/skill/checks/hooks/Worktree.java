package dev.skill.checks.hooks;

import dev.skill.checks.files.*;
import dev.skill.checks.files.Repository;
import dev.skill.checks.files.Walk;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.process.Git;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The files of a project that a turn could have changed. Paths count from its root. */
record Worktree(Path root, Environment environment) {

    /** The files that differ from the last commit; without git, every file. */
    record Listing(List<String> files, boolean fromGit) {}

    Worktree {
        environment = environment.in(root);
    }

    Listing listing() {
        try {
            return new Listing(new Repository(environment).changed(Optional.empty()), true);
        } catch (SkillException withoutGit) {
            return new Listing(Walk.of(root).files(), false);
        }
    }

    /** Nothing without git, or before the first commit. */
    Optional<String> head() {
        return git("rev-parse", "--verify", "--quiet", "HEAD").stream()
                .map(String::strip)
                .findFirst();
    }

    /**
     * The files of commits made since then. A pull or a checkout brings in commits that are older, and a rebase makes
     * new ones that change nothing from {@code formerHead}.
     */
    Set<String> committedSince(Instant time, Optional<String> formerHead) {
        Optional<String> head = head();
        if (head.isEmpty() || head.equals(formerHead)) {
            return Set.of();
        }
        Set<String> files = new TreeSet<>(git(
                "log",
                "-z",
                "--name-only",
                "--no-renames",
                "--relative",
                "--no-merges",
                "--no-show-signature",
                "--format=",
                "--max-age=" + time.getEpochSecond(),
                formerHead.map(former -> former + "..HEAD").orElse("HEAD"),
                "--"));
        formerHead.ifPresent(former -> files.retainAll(
                new HashSet<>(git("diff", "-z", "--name-only", "--no-renames", "--relative", former, "HEAD", "--"))));
        return files;
    }

    private List<String> git(String... arguments) {
        return Git.ask(environment, "", Duration.ofSeconds(20), arguments)
                .map(exit -> Stream.of(exit.out().split("\0"))
                        .filter(item -> !item.isBlank())
                        .toList())
                .orElse(List.of());
    }
}
