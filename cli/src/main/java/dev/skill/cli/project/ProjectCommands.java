package dev.skill.cli.project;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** The commands of the main job. */
public final class ProjectCommands {
    private ProjectCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Install",
                List.of(
                        item("install add i", () -> new InstallCommand()),
                        item("ci", () -> new CiCommand()),
                        item("remove rm uninstall", () -> new RemoveCommand()),
                        item("list ls", () -> new ListCommand()),
                        item("verify", () -> new VerifyCommand()),
                        item("agents", () -> new AgentsCommand())));
    }
}
