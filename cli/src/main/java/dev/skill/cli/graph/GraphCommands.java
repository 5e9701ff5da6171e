package dev.skill.cli.graph;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** The commands about versions and dependencies. */
public final class GraphCommands {
    private GraphCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Versions",
                List.of(
                        item("update up", () -> new UpdateCommand()),
                        item("outdated", () -> new OutdatedCommand()),
                        item("tree", () -> new TreeCommand()),
                        item("why", () -> new WhyCommand())));
    }
}
