package dev.skill.cli.author;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class AuthorCommands {
    private AuthorCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Write and review",
                List.of(
                        item("lint", () -> new LintCommand()),
                        item("context", () -> new ContextCommand()),
                        item("diff", () -> new DiffCommand()),
                        item("sbom", () -> new SbomCommand())));
    }
}
