package dev.skill.cli.ecosystem;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class EcosystemCommands {
    private EcosystemCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Find and import",
                List.of(item("search find", () -> new SearchCommand()), item("import", () -> new ImportCommand())));
    }
}
