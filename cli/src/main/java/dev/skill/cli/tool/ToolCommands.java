package dev.skill.cli.tool;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import dev.skill.cli.manual.CompletionsCommand;
import dev.skill.cli.manual.ManCommand;
import java.util.List;

/** Setting up and housekeeping. */
public final class ToolCommands {
    private ToolCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Set up",
                List.of(
                        item("init", () -> new InitCommand()),
                        item("cache", () -> new CacheCommand()),
                        item("completions", () -> new CompletionsCommand()),
                        item("man", () -> new ManCommand())));
    }
}
