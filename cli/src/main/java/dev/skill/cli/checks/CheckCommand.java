package dev.skill.cli.checks;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.operations.check.CheckList;
import dev.skill.operations.check.RunChecks;
import dev.skill.operations.check.RunChecks.Task;
import java.util.List;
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
        if (!list) {
            return options.run(
                    updateBaseline ? Task.UPDATE_BASELINE : fix ? Task.FIX : Task.CHECK,
                    "Checked",
                    session.project(),
                    session.environment(),
                    session.output());
        }
        CheckList found = new RunChecks(session.project(), session.environment(), session.output()).list();
        print(found, session.output());
        found.unreadable().forEach(session.output()::error);
        return found.unreadable().isEmpty();
    }

    private static void print(CheckList found, Output output) {
        if (output.wantsJson()) {
            output.json(found.toJson());
        } else if (found.checks().isEmpty()) {
            output.status("No checks are installed");
        } else {
            Table.cut(
                            found.checks().stream()
                                    .map(check -> List.of(
                                            check.id(),
                                            check.phase().toString(),
                                            String.join(", ", CheckList.tools(check)),
                                            Words.shortened(String.join(" ", CheckList.files(check)), 44)))
                                    .toList(),
                            output.columns())
                    .forEach(output::line);
        }
    }
}
