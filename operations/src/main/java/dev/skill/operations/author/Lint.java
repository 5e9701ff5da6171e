package dev.skill.operations.author;

import dev.skill.audit.Finding;
import dev.skill.audit.lint.LintFix;
import dev.skill.audit.lint.LintTarget;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.plugin.ComponentLint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Checks skills against the specification, after repairing what can be repaired if that is wanted. */
public record Lint(Project project, Environment environment, Limits limits) {
    public record Fixed(String file, List<String> changes) {}

    public record Result(List<Finding> findings, List<Fixed> fixed, long skills) {
        /** Without the findings, whose form depends on the format. */
        public ResultJson toJson() {
            return new ResultJson().add("fixed", fixed, ResultJson::of).add("skills", skills);
        }
    }

    /** With no paths, the project's own skills. {@code onFix} hears of each repair as it is written. */
    public Result run(List<String> paths, boolean fix, Consumer<Fixed> onFix) {
        Path here = Folders.real(environment.workingFolder());
        List<Fixed> fixed = new ArrayList<>();
        for (LintTarget target : fix ? targets(paths) : List.<LintTarget>of()) {
            for (LintFix made : target.fix(limits)) {
                Fixed repair = new Fixed(shown(here, made.file()), made.changes());
                onFix.accept(repair);
                fixed.add(repair);
            }
        }
        List<LintTarget> targets = targets(paths);
        List<Finding> findings = targets.stream()
                .flatMap(target -> Stream.concat(target.lint(limits).stream(), components(target))
                        .map(finding -> from(here, target.root(), finding)))
                .distinct()
                .toList();
        long skills = targets.stream()
                .flatMap(target ->
                        target.skills().stream().map(skill -> target.root().resolve(skill.file())))
                .distinct()
                .count();
        return new Result(findings, fixed, skills);
    }

    private Stream<Finding> components(LintTarget target) {
        return target.manifest().filter(manifest -> ComponentLint.areDeclaredIn(manifest, limits)).stream()
                .flatMap(manifest ->
                        SkillException.quietly(() -> ComponentLint.of(target.root(), limits))
                                .orElse(List.of())
                                .stream());
    }

    private List<LintTarget> targets(List<String> paths) {
        if (paths.isEmpty()) {
            // Within a skill that is in no project, that skill is meant.
            return PackageFolder.around(project.root())
                    .filter(folder -> !project.global() && !folder.equals(project.root()))
                    .map(folder -> LintTarget.at(folder, limits))
                    .orElseGet(() -> LintTarget.of(project, environment, limits));
        }
        List<LintTarget> targets = new ArrayList<>();
        for (String path : paths) {
            List<LintTarget> found = LintTarget.at(environment.workingFolder().resolve(path), limits);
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
        return finding.withPlace(shown(here, root.resolve(finding.file())), finding.line());
    }

    /** From the working folder, so that a terminal or an editor can open it; whole, where that is shorter. */
    private static String shown(Path here, Path file) {
        String whole = file.toString().replace('\\', '/');
        String relative = Objects.equals(here.getRoot(), file.getRoot()) ? Folders.relative(here, file) : whole;
        return relative.length() <= whole.length() ? relative : whole;
    }
}
