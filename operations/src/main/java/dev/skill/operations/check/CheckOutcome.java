package dev.skill.operations.check;

import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.Skipped;
import dev.skill.checks.syntax.Syntax;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.operations.ResultJson;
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

    public ResultJson toJson() {
        return new ResultJson()
                .add("ok", report.passed())
                .add("diagnostics", report.diagnostics(), Diagnostic::toJson)
                .add("elsewhere", report.elsewhere(), Diagnostic::toJson)
                .add("baselined", report.baselined(), Diagnostic::toJson)
                .add("formatted", report.formatted())
                .add("fixed", report.fixed())
                .add(
                        "ran",
                        report.ran(),
                        run -> new ResultJson()
                                .add("check", run.check())
                                .add("tool", run.tool())
                                .add("files", run.files().size())
                                .add("cached", run.cached())
                                .add("millis", run.time().toMillis()))
                .add(
                        "skipped",
                        report.skipped(),
                        skip -> new ResultJson()
                                .add("check", skip.check())
                                .add("tool", skip.tool())
                                .add("cause", skip.cause())
                                .add("reason", skip.reason())
                                .add("hint", skip.hint())
                                .add("files", skip.files()))
                .add("failures", report.failures(), ResultJson::of)
                .add("ignored", report.ignored())
                .add(
                        "uncovered",
                        report.uncovered(),
                        kind -> new ResultJson()
                                .add("extension", kind.extension())
                                .add("files", kind.files()));
    }
}
