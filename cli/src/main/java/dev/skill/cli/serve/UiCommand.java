package dev.skill.cli.serve;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.operations.ResultJson;
import dev.skill.server.ui.PageServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "ui",
        description = {
            "Show what your agents load and run, on a page that is served to this machine only.",
            "It prints the page's address, opens it when on a terminal, and runs until Ctrl-C."
        },
        footer = {"skill ui", "skill ui --port 7700", "skill ui -g --no-open"})
public final class UiCommand implements SkillCommand {
    private static final int HIGHEST_PORT = 65_535;

    @Option(names = "--port", paramLabel = "N", description = "The port; by default, a free one.")
    int port;

    @Option(names = "--no-open", description = "Do not open a browser.")
    boolean noOpen;

    @Override
    public boolean run(Session session) {
        if (port < 0 || port > HIGHEST_PORT) {
            throw SkillException.usage("`--port` must be from 0 to " + HIGHEST_PORT);
        }
        Output output = session.output();
        try (PageServer server = new PageServer(McpCommand.setup(session), port)) {
            output.result(new ResultJson().add("url", server.address()), server.address());
            output.status("Whoever has this address can change your hooks. Stop with Ctrl-C.");
            output.flush();
            if (output.streams().outIsTerminal() && !noOpen) {
                open(server.oneTimeAddress(), session.environment(), output);
            }
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    private static void open(String address, Environment environment, Output output) {
        String usual = Environment.isWindows()
                ? "explorer"
                : System.getProperty("os.name").startsWith("Mac") ? "open" : "xdg-open";
        Optional<Path> program =
                environment.findProgram(environment.variable("BROWSER").orElse(usual));
        try {
            if (program.isPresent()) {
                environment
                        .process(List.of(program.get().toString(), address))
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
        } catch (IOException e) {
            output.warn("cannot open a browser: " + e.getMessage());
        }
    }
}
