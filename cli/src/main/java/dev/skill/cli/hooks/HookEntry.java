package dev.skill.cli.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.HookEvent;
import dev.skill.checks.hooks.Hook;
import dev.skill.checks.hooks.HookResult;
import dev.skill.cli.terminal.Streams;
import dev.skill.client.CredentialVariables;
import dev.skill.core.Environment;
import dev.skill.core.text.Printable;
import dev.skill.core.text.Words;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;

/** What agents call: {@code agent-skill hook AGENT EVENT}. To an agent, exit code 2 means "block", so it is never used. */
public final class HookEntry {
    private HookEntry() {}

    public static int run(List<String> arguments, Environment environment, Streams streams) {
        if (!arguments.isEmpty() && arguments.get(0).equals("plugins")) {
            return PluginHookEntry.run(arguments.subList(1, arguments.size()), environment, streams);
        }
        Adapter agent = arguments.isEmpty() ? null : Adapters.find(arguments.get(0));
        // Windows' `cmd` hands us the `; exit 0` that ends the installed command.
        HookEvent event =
                arguments.size() < 2 ? null : HookEvent.find(arguments.get(1).replace(";", ""));
        if (agent == null || event == null) {
            print(
                    streams.err(),
                    "error[usage]: `hook` needs "
                            + (agent == null
                                    ? "an agent: " + Words.quoted(Adapters.all())
                                    : "an event: " + Words.quoted(List.of(HookEvent.values()), 3))
                            + "\nhint: agents call it; set them up with `" + streams.program() + " hooks install`");
            return streams.inIsTerminal() ? 2 : 0;
        }
        HookResult result = Hook.run(
                agent,
                event,
                streams.inIsTerminal() ? InputStream.nullInputStream() : streams.in(),
                event == HookEvent.STOP ? CredentialVariables.withheldFrom(environment) : environment);
        if (!result.answer().isEmpty()) {
            print(streams.out(), result.answer());
        } else if (result.kind() == HookResult.Kind.FAILED) {
            print(streams.err(), "agent-skill did not check everything: " + Printable.line(result.remark()));
        }
        return 0;
    }

    static void print(OutputStream stream, String text) {
        new PrintStream(stream, true, UTF_8).print(text + "\n");
    }
}
