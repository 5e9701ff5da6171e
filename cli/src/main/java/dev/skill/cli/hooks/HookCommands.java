package dev.skill.cli.hooks;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class HookCommands {
    private HookCommands() {}

    public static CommandGroup group() {
        return new CommandGroup("Hooks", List.of());
    }
}
