package dev.skill.cli.checks;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.operations.check.RunChecks.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fmt",
        description = "Format the project's code with the installed packages' formatters.",
        footer = {"skill fmt", "skill fmt --changed", "skill fmt --check src"})
public final class FmtCommand implements SkillCommand {
    @Option(names = "--check", description = "Change nothing, and exit 1 if a file is not formatted.")
    boolean check;

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public boolean run(Session session) {
        return options.run(
                check ? Task.CHECK_FORMAT : Task.FORMAT,
                "Checked the formatting of",
                session.project(),
                session.environment(),
                session.output());
    }
}
