package dev.skill.cli.hooks;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import dev.skill.cli.doctor.DoctorCommand;
import java.util.List;

/** This package's section of the help. */
public final class HookCommands {
    private HookCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Agents",
                List.of(
                        item("hooks", () -> new HooksCommand()),
                        item("hook", () -> new HookCommand()),
                        item("approve", () -> new ApproveCommand()),
                        item("doctor", () -> new DoctorCommand())));
    }
}
