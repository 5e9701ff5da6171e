package dev.skill.cli.serve;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.operations.ResultJson;
import dev.skill.testregistry.LoggedRequest;
import dev.skill.testregistry.TestRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = {"Serve a folder as a registry, until interrupted."},
        footer = {"skill registry serve --dir ./registry", "skill registry serve --dir ./registry --port 0 --json"})
final class ServeCommand implements SkillCommand {
    private static final int HIGHEST_PORT = 65_535;

    @Option(names = "--dir", paramLabel = "DIR", required = true, description = "Where packages and accounts are kept.")
    String dir = "";

    @Option(names = "--port", paramLabel = "N", description = "The port; by default 4873, and 0 picks a free one.")
    int port = 4873;

    @Option(names = "--host", paramLabel = "HOST", description = "The address to listen on; by default 127.0.0.1.")
    String host = TestRegistry.LOOPBACK;

    @Option(names = "--latency", paramLabel = "MS", description = "Delay every answer, as a distant registry would.")
    int latency;

    @Override
    public boolean run(Session session) {
        if (port < 0 || port > HIGHEST_PORT) {
            throw SkillException.usage("`--port` must be from 0 to " + HIGHEST_PORT);
        }
        if (latency < 0) {
            throw SkillException.usage("`--latency` cannot be negative");
        }
        if (dir.isBlank() || host.isBlank()) {
            throw SkillException.usage("`" + (dir.isBlank() ? "--dir" : "--host") + "` cannot be empty");
        }
        Output output = session.output();
        Path folder = session.environment().workingFolder().resolve(dir).normalize();
        try (TestRegistry registry = start(folder, output)) {
            Runtime.getRuntime().addShutdownHook(new Thread(registry::close));
            registry.latency(Duration.ofMillis(latency));
            registry.onRequest(request -> log(request, output));
            announce(registry, folder, output);
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    private TestRegistry start(Path folder, Output output) {
        try {
            return TestRegistry.start(folder, host, port, output);
        } catch (SkillException e) {
            throw e.code().equals("cannot-listen")
                    ? e.hint("choose another `--host` or `--port`; `--port 0` picks a free one")
                    : e;
        }
    }

    private static void log(LoggedRequest request, Output output) {
        if (request.method().equals("PUT") || request.method().equals("DELETE")) {
            output.status(request);
        } else {
            output.debug(request.toString());
        }
    }

    private void announce(TestRegistry registry, Path folder, Output output) {
        String url = registry.url();
        Path tokenFile = registry.tokenFile();
        output.result(new ResultJson().add("url", url).add("dir", folder).add("tokenFile", tokenFile), url);
        output.status(
                "Serving `", folder, "`; stop with Ctrl-C. To publish from another terminal, take the ready token:");
        output.status(
                "  export SKILL_REGISTRY=", url, " SKILL_TOKEN=\"$(cat ", Words.forShell(tokenFile.toString()), ")\"");
        output.status("or log in, where a new name and password make an account:");
        output.status("  " + output.streams().program() + " login --registry ", url);
        if (!Urls.isLoopback(host)) {
            output.warn("anyone who can reach `" + host + "` can sign up and publish, and nothing is encrypted");
        }
        output.flush();
    }
}
