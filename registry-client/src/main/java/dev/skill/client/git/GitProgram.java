package dev.skill.client.git;

import dev.skill.client.SourceSettings;
import dev.skill.core.process.Exit;
import dev.skill.core.process.Git;
import dev.skill.core.process.Subprocess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Git, set up for the repositories in our cache. */
final class GitProgram {
    private static final List<String> SETTINGS = List.of(
            "core.hooksPath=/dev/null",
            "core.fsync=none",
            "gc.auto=0",
            "maintenance.auto=false",
            "fetch.unpackLimit=1",
            "fetch.writeCommitGraph=false",
            "protocol.ext.allow=never");

    private final SourceSettings settings;

    GitProgram(SourceSettings settings) {
        this.settings = settings;
    }

    /** Git's own words, without any credential that {@code insteadOf} put into a URL. */
    static List<String> explanation(Exit exit) {
        return exit.cutShort()
                .orElse(exit.stderr())
                .replaceAll("://[^/\\s]*@", "://")
                .replace("\0", "")
                .lines()
                .filter(line -> !line.isBlank())
                .limit(6)
                .map(line -> "git: " + line.strip())
                .toList();
    }

    /** A process whose output the caller reads, and whose complaints are dropped. */
    Process start(Path repository, String... arguments) {
        return command(repository, arguments).start();
    }

    /** Runs to the end. {@code watch} is called meanwhile; if it throws, git and what it started are ended. */
    Exit run(Path repository, Runnable watch, String... arguments) {
        return command(repository, arguments).watchedBy(watch).run();
    }

    /** A question about what is on this machine. */
    Exit ask(Path repository, String... arguments) {
        return command(repository, arguments).run();
    }

    private Subprocess command(Path repository, String... arguments) {
        return command(repository, Map.of(), List.of(arguments));
    }

    Subprocess command(Path repository, Map<String, String> more, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of("--git-dir=" + repository, "--no-replace-objects"));
        SETTINGS.forEach(setting -> command.addAll(List.of("-c", setting)));
        command.addAll(arguments);
        Map<String, String> variables = new HashMap<>(settings.environment().variables());
        variables.putIfAbsent("GIT_HTTP_LOW_SPEED_LIMIT", "1");
        variables.putIfAbsent("GIT_HTTP_LOW_SPEED_TIME", "60");
        if (!settings.interactive()) {
            variables.put("GIT_TERMINAL_PROMPT", "0");
        }
        variables.putAll(more);
        settings.reporter().debug("git " + String.join(" ", arguments));
        return Git.command(settings.environment().with(variables), "git sources need", command);
    }
}
