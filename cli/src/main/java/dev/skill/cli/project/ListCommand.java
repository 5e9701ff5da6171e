package dev.skill.cli.project;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.MemberCommand;
import dev.skill.cli.QuickCommand;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.operations.plugin.InstalledParts;
import dev.skill.operations.project.Installed;
import dev.skill.operations.project.SkillMarks;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description = {"Show the installed packages and their skills."},
        footer = {"skill list", "skill list -g --json"})
public final class ListCommand implements MemberCommand, QuickCommand {
    @Override
    public boolean run(Session session) {
        Project project = session.project();
        Output output = session.output();
        Installed installed = Installed.read(project, session.environment(), output);
        if (output.wantsJson()) {
            output.json(installed.toJson());
            return true;
        }
        Lock lock = installed.lock();
        List<String> handWritten = installed.handWritten();
        Set<PackageName> dev = installed.dev();
        for (LockedPackage locked : lock.packages().values()) {
            output.line(
                    Styled.bold(locked.name()),
                    " " + locked.release().label() + "  ",
                    Styled.dim(locked.origin() + (dev.contains(locked.name()) ? "  dev" : "")),
                    marksOf(locked, installed));
            locked.skills().keySet().forEach(skill -> print(skill.text(), project, installed, output));
            locked.components()
                    .ifPresent(components -> new InstalledParts(locked, components)
                            .byKind()
                            .forEach((kind, names) -> {
                                if (!names.isEmpty() && !kind.equals("skill")) {
                                    output.line("  ", Styled.dim(kind + "s: "), String.join(", ", names));
                                }
                            }));
        }
        SortedSet<String> linked =
                new TreeSet<>(installed.marks().choices().links().keySet());
        linked.removeAll(lock.skillNames());
        if (!linked.isEmpty()) {
            output.line(Styled.bold("working copies"));
            linked.forEach(skill -> print(skill, project, installed, output));
        }
        if (!handWritten.isEmpty()) {
            output.line(Styled.bold("hand-written"));
            handWritten.forEach(skill -> print(skill, project, installed, output));
            if (project.manifestIfAny().isEmpty()) {
                output.hint("if another tool installed these, ", command("import"), " takes them over");
            }
        } else if (lock.packages().isEmpty()
                && linked.isEmpty()
                && (project.workspace() != null || Workspace.of(project).isEmpty())) {
            output.status(
                    "No skills are installed" + (project.workspace() == null ? "" : " in `" + project.member() + "`")
                            + ". Add some with ",
                    command("install SOURCE"),
                    ".");
            if (!project.global()
                    && Files.exists(Project.global(session.environment()).lockFile())) {
                output.hint(command("list -g"), " shows those of your home folder");
            }
        }
        return true;
    }

    /** Those that its skills' marks do not show. */
    private static Object marksOf(LockedPackage locked, Installed installed) {
        if (locked.components().isEmpty()) {
            return "";
        }
        List<String> marks = new ArrayList<>();
        locked.components().get().patch().ifPresent(any -> marks.add(SkillMarks.Mark.PATCHED.toString()));
        if (installed.marks().choices().disables(locked.name())) {
            marks.add(SkillMarks.Mark.DISABLED.toString());
        }
        return inBrackets(marks);
    }

    private static Object inBrackets(List<String> marks) {
        return marks.isEmpty() ? "" : Styled.cyan("  (" + String.join(", ", marks) + ")");
    }

    private static void print(String skill, Project project, Installed installed, Output output) {
        SkillMarks marks = installed.marks();
        Set<SkillMarks.Mark> own = marks.of(skill);
        List<String> words = new ArrayList<>();
        own.forEach(mark -> words.add(
                mark == SkillMarks.Mark.LINKED
                        ? "linked to " + marks.choices().links().get(skill)
                        : mark.toString()));
        Optional<LockedSignature> signature = installed.signatureOf(skill);
        boolean missing = !own.contains(SkillMarks.Mark.DISABLED)
                && !Files.isDirectory(project.store().resolve(skill));
        output.line(
                "  " + skill,
                inBrackets(words),
                missing ? Styled.yellow("  (not installed)") : "",
                signature.isEmpty() ? "" : "  " + signature.get().describe(installed.trustedKeys()));
    }
}
