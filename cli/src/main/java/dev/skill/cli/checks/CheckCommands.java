package dev.skill.cli.checks;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import dev.skill.cli.Session;
import dev.skill.client.builtin.BuiltinSource;
import dev.skill.resolver.Source;
import java.util.List;

/** This package's section of the help. */
public final class CheckCommands {
    private CheckCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Check",
                List.of(
                        item("check", () -> new CheckCommand()),
                        item("fmt format", () -> new FmtCommand()),
                        item("test", () -> new TestCommand())));
    }

    public static Source builtinSource(Session session) {
        return new BuiltinSource(session.limits());
    }
}
