package dev.skill.operations.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.Skipped;
import dev.skill.checks.syntax.Syntax;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.Optional;

/** A run of checks, whose paths count from {@code root}. */
public record CheckOutcome(CheckReport report, Path root, boolean strict) {
    /** Why the run does not pass, though no check found a problem. */
    public Optional<SkillException> error() {
        if (!report.problems().isEmpty()) {
            return Optional.empty();
        }
        if (!report.failures().isEmpty()) {
            return Optional.of(SkillException.environment(
                    "check-failed", Words.count(report.failures().size(), "tool") + " gave no verdict"));
        }
        boolean nothingRan = report.ran().stream().allMatch(ran -> ran.tool().equals(Syntax.TOOL));
        if (report.skipped().isEmpty() || !(strict || nothingRan)) {
            return Optional.empty();
        }
        String message = strict ? Words.count(report.skipped().size(), "check") + " did not run" : "no tool could run";
        return Optional.of(
                report.skipped().stream().anyMatch(skipped -> skipped.cause() == Skipped.Cause.MISSING)
                        ? SkillException.environment("missing-program", message)
                        : SkillException.refused("skipped", message));
    }

    public ObjectNode toJson() {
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
}
