package dev.skill.cli.registry;

import static dev.skill.cli.CommandGroup.item;

import dev.skill.cli.CommandGroup;
import java.util.List;

/** This package's section of the help. */
public final class RegistryCommands {
    private RegistryCommands() {}

    public static CommandGroup group() {
        return new CommandGroup(
                "Publish",
                List.of(
                        item("new", () -> new NewCommand()),
                        item("version", () -> new VersionCommand()),
                        item("pack", () -> new PackCommand()),
                        item("publish", () -> new PublishCommand()),
                        item("info view show", () -> new InfoCommand()),
                        item("deprecate", () -> new DeprecateCommand()),
                        item("unpublish", () -> new UnpublishCommand()),
                        item("dist-tag", () -> new DistTagCommand()),
                        item("login", () -> new LoginCommand()),
                        item("logout", () -> new LogoutCommand()),
                        item("whoami", () -> new WhoamiCommand()),
                        item("config", () -> new ConfigCommand())));
    }
}
