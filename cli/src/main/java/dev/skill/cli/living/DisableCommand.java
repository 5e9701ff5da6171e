package dev.skill.cli.living;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.ChangeOptions;
import dev.skill.operations.personal.Disable;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "disable",
        description = {"Turn skills or packages off for yourself.", "Nothing that git tracks changes."},
        footer = {"skill disable brainstorming", "skill disable superpowers --yes"})
public final class DisableCommand implements SkillCommand {

    @Parameters(paramLabel = "NAME", arity = "1..*", description = "A skill, or a package with all that it holds.")
    List<String> names = new ArrayList<>();

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        Disable operation = new Disable(
                session.project(), session.environment(), session.install(), session.prompt(), session.output());
        DisableReport.print(operation.disable(names, change.toInstallOptions()), session.output());
        return true;
    }
}
