package dev.skill.cli.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.checks.hooks.Hook;
import dev.skill.checks.hooks.HookAgent;
import dev.skill.checks.hooks.HookEvent;
import dev.skill.checks.hooks.HookResult;
import dev.skill.cli.terminal.Streams;
import dev.skill.core.Environment;
import dev.skill.core.text.Printable;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;

/** What agents call: {@code agent-skill hook AGENT EVENT}. To an agent, exit code 2 means "block", so it is never used. */
public final class HookEntry {
    private HookEntry() {}

    public static int run(List<String> arguments, Environment environment, Streams streams) {
        HookAgent agent = arguments.size() < 2 ? null : HookAgent.find(arguments.get(0));
        // Windows' `cmd` hands us the `; exit 0` that ends the installed command.
        HookEvent event =
                arguments.size() < 2 ? null : HookEvent.find(arguments.get(1).replace(";", ""));
        if (agent == null || event == null) {
            print(
                    streams.err(),
                    "error[usage]: `skill hook` needs one of the agents " + Arrays.toString(HookAgent.values())
                            + " and one of the events " + Arrays.toString(HookEvent.values())
                            + "\nhint: agents call it; set them up with `skill hooks install`");
            return streams.inIsTerminal() ? 2 : 0;
        }
        HookResult result = Hook.run(
                agent, event, streams.inIsTerminal() ? InputStream.nullInputStream() : streams.in(), environment);
        if (!result.answer().isEmpty()) {
            print(streams.out(), result.answer());
        } else if (result.kind() == HookResult.Kind.FAILED) {
            print(streams.err(), "agent-skill did not check everything: " + Printable.line(result.remark()));
        }
        return 0;
    }

    private static void print(OutputStream stream, String text) {
        new PrintStream(stream, true, UTF_8).print(text + "\n");
    }
}
