package dev.skill.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.skill.core.files.AtomicFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A call to a running {@code skill mcp}, beside the command that does the same. */
final class ServerWorkloads {
    private static final int FILES = 20;

    private final Bench bench;

    ServerWorkloads(Bench bench) {
        this.bench = bench;
    }

    List<Workload> all() {
        return List.of(new Workload("Cached `check` through `skill mcp`", 0.2, this::cachedCheck));
    }

    private List<Workload.Contender> cachedCheck() {
        Path project = bench.freshProject();
        bench.shell(project, "git init");
        bench.run(project, bench.ours("install", "@builtin/lint-shell", "-a", "codex"));
        for (int i = 0; i < FILES; i++) {
            AtomicFiles.write(project.resolve("script" + i + ".sh"), "#!/bin/sh\necho " + i + "\n");
        }
        bench.run(project, bench.ours("check"));
        Process server = bench.start(project, bench.ours("mcp"));
        ask(server, """
                {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"bench","version":"1"}}}
                {"jsonrpc":"2.0","method":"notifications/initialized"}""");
        return List.of(
                new Workload.Contender("`skill`", () -> check(server)),
                new Workload.Contender(
                        Workload.OURSELVES + " as a command", () -> bench.run(project, bench.ours("check", "--json"))));
    }

    private static Bench.Sample check(Process server) {
        long start = System.nanoTime();
        String answer =
                ask(server, "{\"jsonrpc\":\"2.0\",\"id\":2,\"method\":\"tools/call\",\"params\":{\"name\":\"check\"}}");
        double seconds = (System.nanoTime() - start) / 1e9;
        if (!answer.contains("\"cached\":" + FILES)) {
            throw new IllegalStateException("not answered from the cache: " + answer);
        }
        try {
            String status = Files.readString(Path.of("/proc/" + server.pid() + "/status"));
            return new Bench.Sample(
                    seconds, Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) * 1024 / 1e6);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String ask(Process server, String lines) {
        try {
            server.outputWriter(UTF_8).append(lines).append('\n').flush();
            return requireNonNull(server.inputReader(UTF_8).readLine(), "the server has ended");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
