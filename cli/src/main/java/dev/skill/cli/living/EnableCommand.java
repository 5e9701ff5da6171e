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
        name = "enable",
        description = {"Turn disabled skills or packages on again."},
        footer = {"skill enable brainstorming"})
public final class EnableCommand implements SkillCommand {

    @Parameters(paramLabel = "NAME", arity = "1..*", description = "A skill, or a package with all that it holds.")
    List<String> names = new ArrayList<>();

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        Disable operation = new Disable(
                session.project(), session.environment(), session.install(), session.prompt(), session.output());
        DisableReport.print(operation.enable(names, change.toInstallOptions()), session.output());
        return true;
    }
}
