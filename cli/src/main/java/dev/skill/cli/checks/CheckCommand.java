package dev.skill.cli.checks;

import static dev.skill.core.text.Message.command;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.engine.Baseline;
import dev.skill.checks.engine.CheckRequest;
import dev.skill.checks.engine.Checker;
import dev.skill.checks.result.CheckReport;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = {
            "Check the project's code with the installed packages' formatters and linters.",
            "It changes nothing without --fix. It exits 1 on errors or warnings, and 3 if a tool failed or none could run."
        },
        footer = {
            "skill check",
            "skill check --changed --fix",
            "skill check src/app.ts --json",
            "skill check --since main --strict --format github",
            "skill check --list"
        })
public final class CheckCommand implements SkillCommand {
    @Option(names = "--fix", description = "Apply the linters' safe fixes and format, then lint.")
    boolean fix;

    @Option(
            names = "--update-baseline",
            description = "Accept what the checks with a baseline find now, in skill-baseline.json.")
    boolean updateBaseline;

    @Option(names = "--list", description = "List the installed checks, and run nothing.")
    boolean list;

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public boolean run(Session session) {
        if (Stream.of(fix, updateBaseline, list).filter(given -> given).count() > 1) {
            throw SkillException.usage("give only one of `--fix`, `--update-baseline` and `--list`");
        }
        Checker checker = new Checker(session.project(), session.environment(), session.output());
        if (list) {
            CheckListing.print(checker.checks(), session.output());
            checker.unreadable().forEach(session.output()::error);
            return checker.unreadable().isEmpty();
        }
        if (updateBaseline && checker.checks().stream().noneMatch(Check::baseline)) {
            throw SkillException.refused("no-checks", "no installed check has a baseline")
                    .hint("add one with ", command("install @builtin/complexity-gate"));
        }
        CheckRequest request = options.request(
                session.environment(),
                session.output(),
                checker,
                Set.of(Phase.FORMAT, Phase.LINT),
                fix ? CheckRequest.Writes.FIXES : CheckRequest.Writes.NOTHING,
                "quality");
        CheckReport report = updateBaseline ? checker.updateBaseline(request) : checker.run(request);
        if (updateBaseline) {
            session.output().status(Styled.green("Wrote"), " " + Baseline.FILE);
        }
        return options.conclude(session.environment(), session.output(), checker, report, "Checked");
    }
}
