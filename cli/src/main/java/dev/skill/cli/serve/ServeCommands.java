package dev.skill.cli.serve;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class ServeCommands {
    private ServeCommands() {}

    public static CommandGroup group() {
        return new CommandGroup("Serve", List.of(item("registry", () -> new RegistryCommand())));
    }
}
