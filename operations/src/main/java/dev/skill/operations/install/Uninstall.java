package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.installer.HandWritten;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import dev.skill.operations.goal.Remove;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Removes packages or single skills, and what only they needed. */
public record Uninstall(Project project, Environment environment, Install install, Reporter reporter) {
    /** {@code report} is as for {@link Install#run(Goal, InstallOptions, Consumer)}. */
    public Outcome run(List<String> names, InstallOptions options, Consumer<Outcome> report) {
        requireNoneHandWritten(names);
        Outcome outcome = install.run(new Remove(names), options, report);
        Ancestry ancestry =
                Ancestry.of(outcome.proposal().manifest(), outcome.proposal().after());
        for (PackageName left : ancestry.reached()) {
            if (names.contains(left.text()) && ancestry.stepsTo(left) > 0) {
                reporter.note("`" + left + "` stays installed, since it is still needed" + ancestry.through(left));
            }
        }
        return outcome;
    }

    private void requireNoneHandWritten(List<String> names) {
        Set<String> known = new HashSet<>();
        project.lockSides().forEach(lock -> known.addAll(lock.names()));
        for (String name : names) {
            if (!known.contains(name)
                    && project.manifestOrEmpty().allDependencies().stream()
                            .noneMatch(listed -> listed.name().text().equals(name))
                    && HandWritten.of(project, Lock.EMPTY).contains(name)
                    && HandWritten.leftOver(project, environment, List.of(name)).isEmpty()) {
                throw SkillException.refused("not-installed", "`" + name + "` is hand-written, and no package's")
                        .hint(
                                "delete `" + project.display(project.store().resolve(name)) + "` yourself; ",
                                command("install"),
                                " then takes its links away");
            }
        }
    }
}
