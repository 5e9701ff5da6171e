package dev.skill.cli.checks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.Failure;
import dev.skill.checks.result.Skipped;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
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

/** A report for programs. JSON counts paths from the project; SARIF and GitHub, from the repository. */
record ReportFormats(CheckReport report, Path root) {
    ObjectNode json() {
        ObjectNode json = Json.object().put("ok", report.passed());
        json.putArray("diagnostics")
                .addAll(report.diagnostics().stream().map(Diagnostic::toJson).toList());
        json.putArray("elsewhere")
                .addAll(report.elsewhere().stream().map(Diagnostic::toJson).toList());
        json.putArray("baselined")
                .addAll(report.baselined().stream().map(Diagnostic::toJson).toList());
        json.set("formatted", Json.strings(report.formatted()));
        json.set("fixed", Json.strings(report.fixed()));
        ArrayNode ran = json.putArray("ran");
        report.ran()
                .forEach(run -> ran.addObject()
                        .put("check", run.check())
                        .put("tool", run.tool())
                        .put("files", run.files().size())
                        .put("cached", run.cached())
                        .put("millis", run.time().toMillis()));
        ArrayNode skipped = json.putArray("skipped");
        report.skipped()
                .forEach(skip -> skipped.addObject()
                        .put("check", skip.check())
                        .put("tool", skip.tool())
                        .put("cause", skip.cause().toString())
                        .put("reason", skip.reason())
                        .put("hint", skip.hint().toString())
                        .set("files", Json.strings(skip.files())));
        ArrayNode failures = json.putArray("failures");
        report.failures()
                .forEach(failure -> failures.addObject()
                        .put("check", failure.check())
                        .put("tool", failure.tool())
                        .put("message", failure.message())
                        .set("output", Json.strings(failure.output())));
        return json.set("ignored", Json.strings(report.ignored()));
    }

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
