package dev.skill.cli.checks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.Failure;
import dev.skill.checks.result.Skipped;
import dev.skill.core.files.Folders;
import dev.skill.core.report.Annotation;
import dev.skill.core.report.GitHubAnnotations;
import dev.skill.core.report.Sarif;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** A report as SARIF or as GitHub's annotations, which count paths from the repository. */
record ReportFormats(CheckReport report, Path root) {
    /** A run for each tool, a clean one too, so that code scanning closes its old alerts. */
    ObjectNode sarif() {
        SortedSet<String> tools = new TreeSet<>();
        report.ran().forEach(run -> tools.add(run.tool()));
        report.diagnostics().forEach(diagnostic -> tools.add(diagnostic.tool()));
        report.skipped().forEach(skip -> tools.add(skip.tool()));
        report.failures().forEach(failure -> tools.add(failure.tool()));
        if (tools.isEmpty()) {
            tools.add("skill");
        }
        return Sarif.log(tools.stream()
                .map(tool -> new Sarif.ToolRun(
                        tool,
                        List.of(),
                        report.diagnostics().stream()
                                .filter(found -> found.tool().equals(tool))
                                .map(found -> annotation(found, found.rule().isEmpty() ? tool : found.rule()))
                                .toList(),
                        Stream.concat(
                                        report.skipped().stream()
                                                .filter(skip -> skip.tool().equals(tool))
                                                .map(ReportFormats::notice),
                                        report.failures().stream()
                                                .filter(failure ->
                                                        failure.tool().equals(tool))
                                                .map(Failure::message))
                                .toList()))
                .toList());
    }

    List<String> annotations() {
        return Stream.of(
                        report.diagnostics().stream().map(found -> annotation(found, found.source())),
                        report.skipped().stream()
                                .map(skip ->
                                        new Annotation(skip.check(), Annotation.Level.WARNING, "", 0, 0, notice(skip))),
                        report.failures().stream()
                                .map(failure -> new Annotation(
                                        failure.check(), Annotation.Level.ERROR, "", 0, 0, failure.message())))
                .flatMap(Function.identity())
                .map(GitHubAnnotations::line)
                .toList();
    }

    private static String notice(Skipped skip) {
        return "skipped " + Words.count(skip.files().size(), "file") + ": " + skip.reason() + "; " + skip.hint();
    }

    private Annotation annotation(Diagnostic found, String rule) {
        Annotation.Level level = switch (found.severity()) {
            case ERROR -> Annotation.Level.ERROR;
            case WARNING -> Annotation.Level.WARNING;
            case INFO -> Annotation.Level.NOTE;
        };
        return new Annotation(
                rule,
                level,
                Folders.relative(
                        Folders.repositoryAround(root),
                        root.resolve(found.file()).normalize()),
                found.line(),
                found.column(),
                found.message());
    }
}
