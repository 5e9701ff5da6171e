package dev.skill.cli.checks;

import dev.skill.checks.declared.Phase;
import dev.skill.checks.engine.CheckRequest;
import dev.skill.checks.engine.Checker;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import java.util.Set;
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
        Checker checker = new Checker(session.project(), session.environment(), session.output());
        CheckRequest request = options.request(
                session.environment(),
                session.output(),
                checker,
                Set.of(Phase.FORMAT),
                check ? CheckRequest.Writes.NOTHING : CheckRequest.Writes.FORMATTING,
                "format");
        return options.conclude(
                session.environment(), session.output(), checker, checker.run(request), "Checked the formatting of");
    }
}
