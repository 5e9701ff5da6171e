package dev.skill.core.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Environment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the system's git. */
public final class Git {
    /** Git sets these for its hooks, from which we may be run, and they would lead to the wrong repository or folder. */
    private static final List<String> REPOSITORY_VARIABLES = List.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_INDEX_FILE",
            "GIT_OBJECT_DIRECTORY",
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            "GIT_COMMON_DIR",
            "GIT_NAMESPACE",
            "GIT_SHALLOW_FILE",
            "GIT_QUARANTINE_PATH",
            "GIT_PREFIX");

    private Git() {}

    /** Git with these arguments, speaking English. {@code need} completes "install git, which …". */
    public static Subprocess command(Environment environment, String need, List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.addAll(0, List.of(environment.requireProgram("git", need).toString(), "--no-optional-locks"));
        return new Subprocess(environment.without(REPOSITORY_VARIABLES).with(Map.of("LC_ALL", "C")), command);
    }

    /** What it prints about the repository around the working folder; nothing if it fails or is not installed. */
    public static Optional<Exit> ask(Environment environment, String input, Duration timeout, String... arguments) {
        return environment
                .findProgram("git")
                .map(found -> command(environment, "reads repositories", List.of(arguments))
                        .reading(input.getBytes(UTF_8))
                        .within(timeout)
                        .detached()
                        .run())
                .filter(Exit::succeeded);
    }
}
