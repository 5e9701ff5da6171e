package dev.skill.client.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Starts {@code git}, cut off from whatever repository the user happens to be in. */
final class GitProgram {
    /** Git sets these for its hooks, from which we may be run. */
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

    private static final List<String> SETTINGS = List.of(
            "core.hooksPath=/dev/null",
            "core.fsync=none",
            "gc.auto=0",
            "maintenance.auto=false",
            "fetch.unpackLimit=1",
            "fetch.writeCommitGraph=false",
            "protocol.ext.allow=never");
    private static final int MOST_OUTPUT = 64 << 20;

    private final SourceSettings settings;

    GitProgram(SourceSettings settings) {
        this.settings = settings;
    }

    /** How a run ended. */
    record Result(int status, String output, String errors) {
        boolean succeeded() {
            return status == 0;
        }

        /** Git's own words, without any credential that {@code insteadOf} put into a URL. */
        List<String> explanation() {
            return errors.replaceAll("://[^/\\s]*@", "://")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .limit(6)
                    .map(line -> "git: " + line.strip())
                    .toList();
        }
    }

    /** A process whose output the caller reads, and whose complaints are dropped. */
    Process start(Path repository, String... arguments) {
        return launch(repository, ProcessBuilder.Redirect.DISCARD, arguments);
    }

    /** How much has been downloaded into the repository so far. */
    static long packedBytes(Path repository) {
        return Folders.list(repository.resolve("objects/pack")).stream()
                .mapToLong(pack -> pack.toFile().length())
                .sum();
    }

    /** Runs to the end. {@code watch} is called meanwhile; if it throws, git and what it started are ended. */
    Result run(Path repository, Runnable watch, String... arguments) {
        Process process = launch(repository, ProcessBuilder.Redirect.PIPE, arguments);
        CompletableFuture<String> output = drain(process.getInputStream());
        CompletableFuture<String> errors = drain(process.getErrorStream());
        try {
            process.getOutputStream().close();
            while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
                watch.run();
            }
            // An SSH master connection can keep stderr open long after git has ended.
            return new Result(
                    process.exitValue(),
                    output.join(),
                    process.exitValue() == 0
                            ? ""
                            : errors.completeOnTimeout("", 2, TimeUnit.SECONDS).join());
        } catch (IOException e) {
            throw SkillException.io("run", "git", e);
        } catch (InterruptedException e) {
            throw SkillException.interrupted(e);
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().onExit().join();
            }
        }
    }

    private Process launch(Path repository, ProcessBuilder.Redirect errors, String... arguments) {
        Path program = settings.environment().requireProgram("git", "git sources need");
        List<String> command =
                new ArrayList<>(List.of(program.toString(), "--git-dir=" + repository, "--no-replace-objects"));
        SETTINGS.forEach(setting -> command.addAll(List.of("-c", setting)));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = settings.environment()
                .without(REPOSITORY_VARIABLES)
                .process(command)
                .redirectError(errors);
        Map<String, String> variables = builder.environment();

        variables.put("LC_ALL", "C");
        variables.putIfAbsent("GIT_HTTP_LOW_SPEED_LIMIT", "1");
        variables.putIfAbsent("GIT_HTTP_LOW_SPEED_TIME", "60");
        if (!settings.interactive()) {
            variables.put("GIT_TERMINAL_PROMPT", "0");
        }
        settings.reporter().debug("git " + String.join(" ", arguments));
        try {
            return builder.start();
        } catch (IOException e) {
            throw SkillException.io("run", program, e);
        }
    }

    private static CompletableFuture<String> drain(InputStream stream) {
        CompletableFuture<String> text = new CompletableFuture<>();
        Thread reader = new Thread(
                () -> {
                    try (stream) {
                        text.complete(new String(stream.readNBytes(MOST_OUTPUT), UTF_8));
                    } catch (IOException e) {
                        text.complete("");
                    }
                },
                "git-output");
        reader.setDaemon(true);
        reader.start();
        return text;
    }
}
