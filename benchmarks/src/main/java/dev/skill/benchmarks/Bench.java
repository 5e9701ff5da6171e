package dev.skill.benchmarks;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Environment;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.process.Subprocess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The scratch folder and the programs. Each process gets a home of its own and no variable of the caller's but PATH. */
record Bench(Path work, Path peers, Path corpus) {
    /** One process's wall time, and the peak resident memory of its largest process. */
    record Sample(double seconds, double megabytes) {}

    /** A new project folder with a new home beside it. */
    Path freshProject() {
        try {
            Path place = Files.createTempDirectory(work, "run");
            Files.createDirectory(place.resolve("home"));
            return Files.createDirectory(place.resolve("project"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> ours(String... arguments) {
        return command(work.resolve("prefix/bin/agent-skill").toString(), arguments);
    }

    List<String> skills(String... arguments) {
        return command(peers.resolve(".bin/skills").toString(), arguments);
    }

    /** Installed without its scripts, pnpm's own command is not linked to its native binary. */
    List<String> pnpm(String... arguments) {
        Path binary = Folders.list(peers.resolve("@pnpm")).stream()
                .map(folder -> folder.resolve("pnpm"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElse(peers.resolve(".bin/pnpm"));
        return command(binary.toString(), arguments);
    }

    static List<String> command(String program, String... arguments) {
        return Stream.concat(Stream.of(program), Stream.of(arguments)).toList();
    }

    /** Untimed work that prepares a run. */
    void shell(Path folder, String script, String... arguments) {
        run(
                folder,
                Stream.concat(Stream.of("sh", "-c", script, "sh"), Stream.of(arguments))
                        .toList());
    }

    Sample run(Path folder, List<String> command) {
        return run(folder, command, "");
    }

    /** A command that fails ends the benchmark. */
    Sample run(Path folder, List<String> command, String input) {
        Path memory = work.resolve("memory");
        Path log = work.resolve("log");
        AtomicFiles.write(work.resolve("input"), input);
        ProcessBuilder builder = environment(folder)
                .process(
                        Stream.concat(Stream.of("/usr/bin/time", "-f", "%M", "-o", memory.toString()), command.stream())
                                .toList())
                .redirectInput(work.resolve("input").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        try {
            long start = System.nanoTime();
            int status = builder.start().onExit().join().exitValue();
            double seconds = (System.nanoTime() - start) / 1e9;
            if (status != 0) {
                throw new IllegalStateException(command + " failed:\n" + Files.readString(log));
            }
            return new Sample(seconds, Long.parseLong(Files.readString(memory).strip()) * 1024 / 1e6);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A process to talk to, which must end when its stdin does. */
    Process start(Path folder, List<String> command) {
        return new Subprocess(environment(folder), command).start();
    }

    private Environment environment(Path folder) {
        return new Environment(
                folder,
                Map.of(
                        "HOME",
                        folder.resolveSibling("home").toString(),
                        "PATH",
                        peers.resolve(".bin") + ":" + System.getenv("PATH"),
                        "LANG",
                        "C.UTF-8",
                        "DISABLE_TELEMETRY",
                        "1",
                        "NO_UPDATE_NOTIFIER",
                        "1"));
    }

    /** So that a contender cannot win by doing less. */
    static void expect(Path folder, int entries) {
        long found = Folders.list(folder).stream()
                .filter(entry -> !Folders.name(entry).startsWith(".") && Files.isDirectory(entry))
                .filter(entry -> !Folders.name(entry).equals("node_modules"))
                .count();
        if (found != entries) {
            throw new IllegalStateException(folder + " has " + found + " entries, not " + entries);
        }
    }
}
