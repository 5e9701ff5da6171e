package dev.skill.checks.result;

import java.util.List;
import java.util.function.Predicate;

/**
 * The whole result of a run.
 *
 * @param diagnostics about the files that were asked for, what a change broke in others, and failed tests; sorted
 * @param elsewhere what a tool that reads the whole project said about other files, and what is older than a turn; it fails nothing
 * @param baselined diagnostics that the baseline accepts
 * @param formatted the files that a formatter rewrote
 * @param fixed the files that a linter rewrote
 * @param ignored files that were asked for by name, but are generated, installed, ignored or outside the project
 * @param uncovered source files that were asked for, and that no check is for
 */
public record CheckReport(
        List<Diagnostic> diagnostics,
        List<Diagnostic> elsewhere,
        List<Diagnostic> baselined,
        List<String> formatted,
        List<String> fixed,
        List<ToolRun> ran,
        List<Skipped> skipped,
        List<Failure> failures,
        List<String> ignored,
        List<Uncovered> uncovered) {
    /** The errors and warnings. */
    public List<Diagnostic> problems() {
        return diagnostics.stream()
                .filter(diagnostic -> diagnostic.severity().fails())
                .toList();
    }

    /** With only the ignored files that pass this test. */
    public CheckReport keepingIgnored(Predicate<String> named) {
        List<String> kept = ignored.stream().filter(named).toList();
        return new CheckReport(
                diagnostics, elsewhere, baselined, formatted, fixed, ran, skipped, failures, kept, uncovered);
    }

    /** Whether every check that applies ran, and found nothing. */
    public boolean passed() {
        return problems().isEmpty() && failures.isEmpty() && skipped.isEmpty();
    }
}
