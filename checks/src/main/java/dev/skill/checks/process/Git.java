package dev.skill.checks.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Environment;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks git about the repository around the working folder. */
public final class Git {
    /** Git sets these for its hooks, from which we may be run, and they would make paths count from the wrong folder. */
    private static final List<String> HOOK_VARIABLES =
            List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_PREFIX", "GIT_INDEX_FILE");

    private Git() {}

    /** What it prints; nothing if it fails or is not installed. */
    public static Optional<Exit> ask(Environment environment, String input, Duration timeout, String... arguments) {
        return environment
                .findProgram("git")
                .map(git -> Subprocess.run(
                        environment.without(HOOK_VARIABLES),
                        Stream.concat(Stream.of(git.toString(), "--no-optional-locks"), Stream.of(arguments))
                                .toList(),
                        input.getBytes(UTF_8),
                        timeout))
                .filter(exit -> exit.code() == 0);
    }
}
