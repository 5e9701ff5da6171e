package dev.skill.checks.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.skill.agents.Adapter;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Payload;
import dev.skill.agents.Scope;
import dev.skill.agents.events.EventEntries;
import dev.skill.core.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** One call from an agent. Whatever goes wrong is logged, and never reaches the agent as an answer. */
public final class Hook {
    private Hook() {}

    /** {@code named} is the agent in whose settings the hook stands. At a turn's end, {@code environment} must hold no credentials. */
    public static HookResult run(Adapter named, HookEvent event, InputStream in, Environment environment) {
        long started = System.nanoTime();
        HookFolder state = HookFolder.of(environment);
        Adapter agent = named;
        Path folder = environment.workingFolder();
        HookResult result;
        try {
            Payload payload = Payload.read(in);
            folder = payload.folder(environment);
            agent = named.caller(payload, environment);
            if (agent != named && hasOwnHooks(agent, folder, environment)) {
                result = HookResult.guarded("it also ran Claude Code's hook");
            } else if (event == HookEvent.EDIT) {
                result = EditHook.run(agent, payload, environment, state);
            } else {
                result = TurnHooks.run(named, agent, event, payload, environment, state);
            }
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
            result = HookResult.failed(
                    requireNonNullElse(e.getMessage(), e.getClass().getName()));
        }
        try {
            new HookLog(state).add(agent, event.toString(), result, (System.nanoTime() - started) / 1_000_000, folder);
        } catch (IOException e) {
            return result.answer().isEmpty() ? HookResult.failed("cannot write the log: " + e.getMessage()) : result;
        }
        return result;
    }

    /** Copilot and Cursor run their hooks at the project's root. */
    private static boolean hasOwnHooks(Adapter agent, Path folder, Environment environment) throws IOException {
        Path root = folder.resolve(environment.variables().getOrDefault("COPILOT_PROJECT_DIR", ""));
        Path file = agent.hookFile(new Scope(root, false, environment));
        return Files.isRegularFile(file)
                && new String(Files.readAllBytes(file), UTF_8)
                        .replace(EventEntries.COMMAND, "")
                        .contains("agent-skill hook ");
    }
}
