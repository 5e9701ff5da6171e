package dev.skill.cli.project;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import dev.skill.operations.goal.Remove;
import dev.skill.operations.install.Outcome;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "remove",
        aliases = {"rm", "uninstall"},
        description = {"Remove packages or single skills, and what only they needed."},
        footer = {"skill remove superpowers", "skill remove brainstorming --dry-run"})
public final class RemoveCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", arity = "1..*", description = "A package, or one of its skills.")
    List<String> names = new ArrayList<>();

    @Mixin
    ChangeOptions change = new ChangeOptions();

    @Override
    public boolean run(Session session) {
        Project project = session.project();
        for (String name : names) {
            if (isHandWritten(name, session)) {
                throw SkillException.refused("not-installed", "`" + name + "` is hand-written, and no package's")
                        .hint(
                                "delete `" + project.display(project.store().resolve(name)) + "` yourself; ",
                                command("install"),
                                " then takes its links away");
            }
        }
        Outcome outcome = session.install().run(new Remove(names), change.toInstallOptions(), session.installReport());
        Ancestry ancestry =
                Ancestry.of(outcome.proposal().manifest(), outcome.proposal().after());
        for (PackageName left : ancestry.reached()) {
            if (names.contains(left.text()) && ancestry.pathTo(left).size() > 1) {
                session.output()
                        .status("`" + left + "` stays installed, since it is still needed" + ancestry.through(left));
            }
        }
        return true;
    }

    private static boolean isHandWritten(String name, Session session) {
        Project project = session.project();
        return project.lockSides().stream().noneMatch(lock -> lock.names().contains(name))
                && project.manifestOrEmpty().allDependencies().stream()
                        .noneMatch(listed -> listed.name().text().equals(name))
                && HandWritten.of(project, Lock.EMPTY).contains(name)
                && HandWritten.leftOver(project, session.environment(), List.of(name))
                        .isEmpty();
    }
}
