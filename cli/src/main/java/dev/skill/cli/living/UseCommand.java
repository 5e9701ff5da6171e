package dev.skill.cli.living;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.operations.goal.PackageFinder;
import dev.skill.operations.install.Use;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "use",
        description = {
            "Print one audited skill to pipe into an agent, and install nothing.",
            "Its files are put in the cache. The project is not touched, and its policy applies."
        },
        footer = {"skill use anthropics/skills --skill pdf | claude", "skill use @acme/review@2 --json"})
public final class UseCommand implements SkillCommand {
    @Parameters(paramLabel = "SPEC", description = "Anything that `install` takes.")
    String spec = "";

    @Option(
            names = {"-s", "--skill"},
            paramLabel = "NAME",
            description = "Which skill, if the package has several.")
    @Nullable
    String skill;

    @Option(names = "--dry-run", description = "Audit the skill, and neither print nor unpack it.")
    boolean dryRun;

    @Override
    public boolean run(Session session) {
        PackageFinder finder = new PackageFinder(
                session.project(),
                session.sources(),
                new PackageFinder.SkillChoice(
                        Stream.ofNullable(skill).toList(), List.of(), List.of(), List.of(), false));
        Use.Result result = new Use(session.project(), session.sources()).run(finder.one(spec), dryRun);
        Output output = session.output();
        if (output.result(result.toJson())) {
            return true;
        }
        String subject = "`" + result.skill().name() + "` of `" + result.owner().name() + "` "
                + result.owner().release().label();
        if (dryRun) {
            output.status("Would print " + subject);
            return true;
        }
        output.line("Follow the skill below, " + subject + ".");
        output.line("Its files are in `" + result.folder() + "`, and its relative paths count from there.");
        output.line();
        output.text(result.text().replace("\r\n", "\n").stripTrailing() + "\n");
        return true;
    }
}
