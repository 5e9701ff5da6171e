package dev.skill.cli.author;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.audit.FindingOptions;
import dev.skill.cli.audit.FindingPrinter;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.text.Words;
import dev.skill.operations.author.Lint;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lint",
        description = {
            "Check skills against the specification and what each agent loads.",
            "Breaches of the specification exit 1. Advice does not, unless --level is lowered."
        },
        footer = {"skill lint", "skill lint skills/deploy --fix", "skill lint --level medium --format github"})
public final class LintCommand implements SkillCommand {
    @Parameters(
            paramLabel = "PATH",
            arity = "0..*",
            description = "A SKILL.md, a skill, a folder of skills or a package. By default, the project's own skills.")
    private List<String> paths = List.of();

    @Option(names = "--fix", description = "Repair the encoding, the YAML and the name, where that loses nothing.")
    private boolean fix;

    @Mixin
    private FindingOptions options = new FindingOptions();

    @Override
    public boolean run(Session session) {
        FindingPrinter printer = options.printer(
                session.output(), "skill lint", session.environment().workingFolder());
        Output output = session.output();
        if (paths.size() == 1) {
            output.speakOf(paths.get(0));
        }
        Lint.Result result = new Lint(session.project(), session.environment(), session.limits())
                .run(
                        paths,
                        fix,
                        made -> output.status(
                                Styled.green("Fixed"), " " + made.file() + ": " + String.join("; ", made.changes())));
        boolean passes = printer.print(result.findings(), result.toJson());
        output.status(
                "Linted " + Words.count(result.skills(), "skill") + ": " + FindingPrinter.tally(result.findings()));
        return passes;
    }
}
