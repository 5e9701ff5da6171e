package dev.skill.checks.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Environment;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks git about the repository around the working folder. */
public final class Git {
    private Git() {}

    /** What it prints; nothing if it fails or is not installed. */
    public static Optional<Exit> ask(Environment environment, String input, Duration timeout, String... arguments) {
        return environment
                .findProgram("git")
                .map(git -> Subprocess.run(
                        environment,
                        Stream.concat(Stream.of(git.toString(), "--no-optional-locks"), Stream.of(arguments))
                                .toList(),
                        input.getBytes(UTF_8),
                        timeout))
                .filter(exit -> exit.code() == 0);
    }
}
