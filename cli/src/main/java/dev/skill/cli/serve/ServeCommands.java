package dev.skill.cli.serve;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class ServeCommands {
    private ServeCommands() {}

    public static CommandGroup group() {
        return new CommandGroup("Serve", List.of());
    }
}
