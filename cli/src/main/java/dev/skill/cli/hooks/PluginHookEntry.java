package dev.skill.cli.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Adapters;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.PluginEvent;
import dev.skill.checks.hooks.HookResult;
import dev.skill.checks.hooks.PluginHooks;
import dev.skill.cli.terminal.Streams;
import dev.skill.client.CredentialVariables;
import dev.skill.core.Environment;
import dev.skill.core.text.Printable;
import dev.skill.core.text.Words;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** What agents call for plugins' hooks: {@code agent-skill hook plugins AGENT EVENT [-g]}. */
final class PluginHookEntry {
    private PluginHookEntry() {}

    static int run(List<String> arguments, Environment environment, Streams streams) {
        List<String> words =
                arguments.stream().map(word -> word.replace(";", "")).toList();
        Adapter agent = words.size() < 2 ? null : Adapters.find(words.get(0));
        Optional<PluginEvent> event =
                agent == null ? Optional.empty() : PluginEvent.named(Dialect.CLAUDE, words.get(1));
        if (agent == null || event.isEmpty()) {
            HookEntry.print(
                    streams.err(),
                    "error[usage]: `hook plugins` needs an agent and an event: "
                            + Words.quoted(List.of(PluginEvent.values())));
            return streams.inIsTerminal() ? 2 : 0;
        }
        HookResult result = PluginHooks.run(
                agent,
                event.get(),
                words.contains("-g"),
                streams.inIsTerminal() ? InputStream.nullInputStream() : streams.in(),
                environment,
                CredentialVariables::withheldFrom);
        if (!result.answer().isEmpty()) {
            HookEntry.print(streams.out(), result.answer());
        } else if (result.kind() == HookResult.Kind.FAILED) {
            HookEntry.print(streams.err(), "agent-skill: " + Printable.line(result.remark()));
        }
        return 0;
    }
}
