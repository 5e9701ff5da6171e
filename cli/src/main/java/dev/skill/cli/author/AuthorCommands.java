package dev.skill.cli.author;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class AuthorCommands {
    private AuthorCommands() {}

    public static CommandGroup group() {
        return new CommandGroup("Write", List.of());
    }
}
