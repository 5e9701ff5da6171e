package dev.skill.cli.serve;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.SkillException;
import picocli.CommandLine.Command;

@Command(
        name = "registry",
        description = {"Run an npm-protocol registry of your own."},
        footer = {"skill registry serve --dir ./registry"},
        subcommands = ServeCommand.class)
public final class RegistryCommand implements SkillCommand {
    @Override
    public boolean run(Session session) {
        throw SkillException.usage("`registry` needs `serve`").hint("try ", command("registry serve --dir ./registry"));
    }
}
