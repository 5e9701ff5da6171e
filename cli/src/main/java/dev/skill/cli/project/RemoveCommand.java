package dev.skill.cli.project;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.operations.install.Uninstall;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "remove",
        description = {"Remove packages or single skills, and what only they needed."},
        footer = {"skill remove superpowers", "skill remove brainstorming --dry-run"})
public final class RemoveCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", arity = "1..*", description = "A package, or one of its skills.")
    List<String> names = new ArrayList<>();

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        new Uninstall(session.project(), session.environment(), session.install(), session.output())
                .run(names, change.toInstallOptions(), session.installReport());
        return true;
    }
}
