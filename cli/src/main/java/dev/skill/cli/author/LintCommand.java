package dev.skill.cli.author;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.Finding;
import dev.skill.audit.lint.LintFix;
import dev.skill.audit.lint.LintTarget;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.audit.FindingOptions;
import dev.skill.cli.audit.FindingPrinter;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
        FindingPrinter printer = options.printer(session, "skill lint");
        Output output = session.output();
        if (paths.size() == 1) {
            output.speakOf(paths.get(0));
        }
        Path here = Folders.real(session.environment().workingFolder());
        ObjectNode more = Json.object();
        ArrayNode fixed = more.putArray("fixed");
        for (LintTarget target : fix ? targets(session) : List.<LintTarget>of()) {
            for (LintFix made : target.fix(session.limits())) {
                String file = shown(here, made.file());
                output.status(Styled.green("Fixed"), " " + file + ": " + String.join("; ", made.changes()));
                fixed.addObject().put("file", file).set("changes", Json.strings(made.changes()));
            }
        }
        List<LintTarget> targets = targets(session);
        List<Finding> findings = targets.stream()
                .flatMap(target ->
                        target.lint(session.limits()).stream().map(finding -> from(here, target.root(), finding)))
                .distinct()
                .toList();
        long skills = targets.stream()
                .flatMap(target ->
                        target.skills().stream().map(skill -> target.root().resolve(skill.file())))
                .distinct()
                .count();
        boolean passes = printer.print(findings, more.put("skills", skills));
        output.status("Linted " + Words.count(skills, "skill") + ": " + FindingPrinter.tally(findings));
        return passes;
    }

    private List<LintTarget> targets(Session session) {
        if (paths.isEmpty()) {
            Project project = session.project();
            // Within a skill that is in no project, that skill is meant.
            return PackageFolder.around(project.root())
                    .filter(folder -> !project.global() && !folder.equals(project.root()))
                    .map(folder -> LintTarget.at(folder, session.limits()))
                    .orElseGet(() -> LintTarget.of(project, session.environment(), session.limits()));
        }
        List<LintTarget> targets = new ArrayList<>();
        for (String path : paths) {
            List<LintTarget> found =
                    LintTarget.at(session.environment().workingFolder().resolve(path), session.limits());
            if (found.stream()
                    .allMatch(target ->
                            target.skills().isEmpty() && target.manifest().isEmpty())) {
                throw SkillException.refused("no-skills", "`" + path + "` holds no skill")
                        .hint("a skill is a folder with a SKILL.md");
            }
            targets.addAll(found);
        }
        return targets;
    }

    private static Finding from(Path here, Path root, Finding finding) {
        String file = shown(here, root.resolve(finding.file()));
        return new Finding(
                finding.rule(),
                finding.severity(),
                finding.skill(),
                file,
                finding.line(),
                finding.message(),
                finding.excerpt());
    }

    /** From the working folder, so that a terminal or an editor can open it; whole, where that is shorter. */
    private static String shown(Path here, Path file) {
        String whole = file.toString().replace('\\', '/');
        String relative = Objects.equals(here.getRoot(), file.getRoot()) ? Folders.relative(here, file) : whole;
        return relative.length() <= whole.length() ? relative : whole;
    }
}
