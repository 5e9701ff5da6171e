package dev.skill.cli.registry;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class RegistryCommands {
    private RegistryCommands() {}

    public static CommandGroup group() {
        return new CommandGroup("Publish", List.of());
    }
}
