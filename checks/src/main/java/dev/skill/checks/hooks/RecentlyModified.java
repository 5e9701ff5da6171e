package dev.skill.checks.hooks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the changes of a turn whose start no hook saw, by the times of files. */
final class RecentlyModified {
    private static final Duration BEFORE_FIRST_EDIT = Duration.ofMinutes(10);

    private RecentlyModified() {}

    /**
     * What was written since the first edit; and what git calls changed, if that was shortly before and after {@code
     * hookFile} was written.
     */
    static Set<String> changes(Worktree worktree, Optional<Instant> firstEdit, Path hookFile) {
        Worktree.Listing listing = worktree.listing();
        Instant witnessed = firstEdit.orElse(Instant.now());
        Instant guess = listing.fromGit() ? witnessed.minus(BEFORE_FIRST_EDIT) : witnessed;
        Instant start = modified(hookFile).filter(guess::isBefore).orElse(guess);
        return Stream.concat(
                        modifiedAfter(start, listing.files(), worktree),
                        modifiedAfter(witnessed, worktree.committedSince(witnessed, Optional.empty()), worktree))
                .collect(Collectors.toSet());
    }

    private static Stream<String> modifiedAfter(Instant time, Collection<String> files, Worktree worktree) {
        return files.stream()
                .filter(name -> modified(worktree.root().resolve(name))
                        .filter(time::isBefore)
                        .isPresent());
    }

    private static Optional<Instant> modified(Path file) {
        try {
            return Optional.of(Files.getLastModifiedTime(file).toInstant());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
