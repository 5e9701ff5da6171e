package dev.skill.checks.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Environment;
import dev.skill.core.OnExit;
import dev.skill.core.SkillException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a program without a shell. When its time is up, or we are ended, everything that it started ends with it. */
public final class Subprocess {
    private static final long MOST_OUTPUT_BYTES = 64 << 20;
    private static final long POLL_MILLIS = 250;

    private Subprocess() {}

    /** The command's first item is the program's whole path. */
    public static Exit run(Environment environment, List<String> command, byte[] input, Duration timeout) {
        requireSafeForBatchFile(command);
        // In a session of its own, a process whose parent has gone can still be found. `setsid` keeps the process id.
        Optional<Path> setsid = Optional.of(Path.of("/usr/bin/setsid")).filter(Files::isExecutable);
        try (TemporaryFolder streams = new TemporaryFolder()) {
            Path out = streams.path().resolve("out");
            Path err = streams.path().resolve("err");
            Process process = environment
                    .process(Stream.concat(setsid.map(Path::toString).stream(), command.stream())
                            .toList())
                    .redirectInput(
                            Files.write(streams.path().resolve("in"), input).toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try (OnExit hook = OnExit.run(() -> end(process, setsid.isPresent()))) {
                Optional<String> cutShort = await(process, timeout, out, err);
                return new Exit(
                        cutShort.isPresent() ? -1 : process.exitValue(),
                        start(out),
                        new String(start(err), UTF_8),
                        cutShort);
            } finally {
                if (process.isAlive()) {
                    end(process, setsid.isPresent());
                }
            }
        } catch (IOException e) {
            throw SkillException.io("run", command.get(0), e);
        } catch (InterruptedException e) {
            throw SkillException.interrupted(e);
        }
    }

    private static Optional<String> await(Process process, Duration timeout, Path out, Path err)
            throws InterruptedException, IOException {
        long started = System.nanoTime();
        while (true) {
            boolean ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (Files.size(out) + Files.size(err) > MOST_OUTPUT_BYTES) {
                return Optional.of("printed more than the limit of 64 MiB");
            }
            if (ended) {
                return Optional.empty();
            }
            if (System.nanoTime() - started > timeout.toNanos()) {
                return Optional.of("timed out after " + Math.max(1, timeout.toSeconds()) + "s");
            }
        }
    }

    private static byte[] start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes((int) MOST_OUTPUT_BYTES);
        }
    }

    private static void end(Process process, boolean leadsGroup) {
        List<ProcessHandle> descendants = process.descendants().toList();
        try {
            if (leadsGroup) {
                new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + process.pid())
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .onExit()
                        .join();
            }
        } catch (IOException e) {
            throw SkillException.io("end process", process.pid(), e);
        } finally {
            process.destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Windows runs a batch file through its shell, which has no reliable way of quoting these. */
    private static void requireSafeForBatchFile(List<String> command) {
        if (Environment.isWindows() && command.get(0).matches("(?i).*\\.(cmd|bat)")) {
            for (String argument : command) {
                if (argument.matches("(?s).*[&|<>^%\"\\r\\n].*")) {
                    throw SkillException.refused(
                            "unsafe-argument",
                            "`" + argument + "` cannot be passed to the batch file `" + command.get(0) + "`");
                }
            }
        }
    }
}
