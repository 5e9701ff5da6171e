package dev.skill.cli.hooks;

import dev.skill.cli.terminal.Streams;
import dev.skill.core.Environment;
import java.util.List;

/** What agents call: {@code agent-skill hook AGENT EVENT}. */
public final class HookEntry {
    private HookEntry() {}

    public static int run(List<String> arguments, Environment environment, Streams streams) {
        return 0;
    }
}
