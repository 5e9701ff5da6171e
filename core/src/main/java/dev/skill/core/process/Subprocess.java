package dev.skill.core.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Environment;
import dev.skill.core.OnExit;
import dev.skill.core.SkillException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a program without a shell. When its time is up, or we are ended, everything that it started ends with it. */
public final class Subprocess {
    private static final String SETSID = "/usr/bin/setsid";
    private static final long MOST_OUTPUT_BYTES = 64 << 20;
    private static final long POLL_MILLIS = 200;

    private final Environment environment;
    private final List<String> command;
    private byte[] input = {};
    private @Nullable Duration timeout;
    private @Nullable Runnable watch;
    private boolean leadsGroup;

    /** The command's first item is the program's whole path. */
    public Subprocess(Environment environment, List<String> command) {
        if (Environment.isWindows() && BatchCommand.isBatchFile(command.get(0))) {
            BatchCommand quoted = BatchCommand.of(command);
            this.environment = environment.with(quoted.variables());
            this.command = quoted.words();
        } else {
            this.environment = environment;
            this.command = command;
        }
    }

    public Subprocess reading(byte[] bytes) {
        input = bytes;
        return this;
    }

    public Subprocess within(Duration time) {
        timeout = time;
        return this;
    }

    /** {@code check} is called while the program runs, and ends it by throwing. */
    public Subprocess watchedBy(Runnable check) {
        watch = check;
        return this;
    }

    /** In a session of its own it has no terminal to ask on, and a process whose parent has gone can still be found. */
    public Subprocess detached() {
        leadsGroup = Files.isExecutable(Path.of(SETSID));
        return this;
    }

    /** Its streams are files, since what it leaves running, such as a daemon or an SSH master, would keep a pipe open. */
    public Exit run() {
        try (TemporaryFolder streams = new TemporaryFolder(environment)) {
            Path out = streams.path().resolve("out");
            Path err = streams.path().resolve("err");
            Process process = builder()
                    .redirectInput(
                            Files.write(streams.path().resolve("in"), input).toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try (OnExit hook = OnExit.run(() -> end(process))) {
                Optional<String> cutShort = await(process, out, err);
                return new Exit(
                        cutShort.isPresent() ? -1 : process.exitValue(),
                        head(out),
                        new String(head(err), UTF_8),
                        cutShort);
            } finally {
                if (process.isAlive()) {
                    end(process);
                    process.waitFor();
                }
            }
        } catch (IOException e) {
            throw SkillException.io("run", command.get(0), e);
        } catch (InterruptedException e) {
            throw SkillException.interrupted(e);
        }
    }

    /** For a caller that talks to the program, and ends it. Its stderr is dropped. */
    public Process start() {
        try {
            return builder().redirectError(ProcessBuilder.Redirect.DISCARD).start();
        } catch (IOException e) {
            throw SkillException.io("run", command.get(0), e);
        }
    }

    private ProcessBuilder builder() {
        List<String> words = new ArrayList<>(command);
        if (leadsGroup) {
            // It keeps the process id.
            words.add(0, SETSID);
        }
        return environment.process(words);
    }

    private Optional<String> await(Process process, Path out, Path err) throws InterruptedException, IOException {
        long started = System.nanoTime();
        while (true) {
            boolean ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (Files.size(out) + Files.size(err) > MOST_OUTPUT_BYTES) {
                return Optional.of("printed more than the limit of 64 MiB");
            }
            if (ended) {
                return Optional.empty();
            }
            if (timeout != null && System.nanoTime() - started > timeout.toNanos()) {
                return Optional.of("timed out after " + Math.max(1, timeout.toSeconds()) + "s");
            }
            if (watch != null) {
                watch.run();
            }
        }
    }

    private static byte[] head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes((int) MOST_OUTPUT_BYTES);
        }
    }

    private void end(Process process) {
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
}
