package dev.skill.cli.checks;

import static dev.skill.core.text.Message.command;

import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.checks.result.Failure;
import dev.skill.checks.result.Skipped;
import dev.skill.checks.result.ToolRun;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A report for people. Paths count from the working folder, so that a terminal can open them. */
record ReportText(CheckReport report, Path root, Path here, Output output) {
    ReportText {
        here = Folders.real(here);
    }

    void printDiagnostics() {
        for (Diagnostic found : report.diagnostics()) {
            List<String> lines = found.message().lines().toList();
            Styled severity = switch (found.severity()) {
                case ERROR -> Styled.red(found.severity());
                case WARNING -> Styled.yellow(found.severity());
                case INFO -> Styled.cyan(found.severity());
            };
            output.line(
                    Styled.bold(found.in(shown(found.file())).place()),
                    ": ",
                    severity,
                    ": " + (lines.isEmpty() ? "" : lines.get(0)) + " ",
                    Styled.dim("[" + found.source() + "]"));
            lines.stream().skip(1).forEach(line -> output.line("    " + line.strip()));
        }
    }

    /** All that is not a diagnostic, on stderr. */
    void printRest(String verb) {
        report.fixed().forEach(file -> output.status(Styled.green("Fixed"), " " + shown(file)));
        report.formatted().forEach(file -> output.status(Styled.green("Formatted"), " " + shown(file)));
        if (!report.ignored().isEmpty()) {
            output.warn("left out as generated, ignored or outside the project: " + quoted(report.ignored()));
        }
        if (!report.elsewhere().isEmpty()) {
            output.status(
                    Styled.cyan("note"),
                    ": " + Words.count(report.elsewhere().size(), "problem") + " in other files: "
                            + quoted(report.elsewhere().stream()
                                    .map(Diagnostic::file)
                                    .distinct()
                                    .toList()));
        }
        if (!report.uncovered().isEmpty()) {
            output.message(
                    Styled.yellow("not covered"),
                    ": no installed check is for "
                            + Words.listed(
                                    report.uncovered().stream()
                                            .map(kind ->
                                                    Words.count(kind.files().size(), "`" + kind.extension() + "` file"))
                                            .toList(),
                                    12));
        }
        for (Skipped skip : report.skipped()) {
            output.message(Styled.yellow("skipped"), ": " + skip.check() + ": " + skip.reason());
            output.message("  not checked: " + quoted(skip.files()));
            output.message(Styled.cyan("hint"), ": ", skip.hint());
        }
        for (Failure failure : report.failures()) {
            output.message(Styled.red("failed"), ": " + failure.check() + ": " + failure.message());
            failure.output()
                    .forEach(line -> output.message("  ", output.spelled(line).replace('\t', ' ')));
        }
        long unformatted = report.diagnostics().stream()
                .filter(found -> found.rule().equals("format"))
                .map(Diagnostic::file)
                .distinct()
                .count();
        if (unformatted > 0) {
            output.hint("format " + Words.count(unformatted, "file") + " with ", command("fmt"));
        }
        summarise(verb);
    }

    private void summarise(String verb) {
        long files = report.ran().stream()
                .flatMap(ran -> ran.files().stream())
                .distinct()
                .count();
        if (files == 0) {
            if (report.passed()) {
                output.status(
                        "Nothing to run for these files: no check covers them, or the project has not set up its tool");
                output.hint(command("check --list"), " shows each check's tools and files");
            }
            return;
        }
        List<String> counts = new ArrayList<>();
        for (DiagnosticLevel severity : List.of(DiagnosticLevel.ERROR, DiagnosticLevel.WARNING)) {
            add(
                    counts,
                    report.diagnostics().stream()
                            .filter(found -> found.severity() == severity)
                            .count(),
                    severity.toString(),
                    "");
        }
        if (counts.isEmpty()) {
            counts.add(report.passed() && report.uncovered().isEmpty() ? "no problems" : "no problems in what ran");
        }
        add(counts, report.formatted().size(), "file", " formatted");
        add(counts, report.fixed().size(), "file", " fixed");
        add(counts, report.baselined().size(), "problem", " in the baseline");
        add(counts, report.skipped().size(), "check", " skipped");
        add(counts, report.failures().size(), "tool", " failed");
        output.status(
                report.passed() ? Styled.green(verb) : Styled.bold(verb),
                " " + Words.count(files, "file") + " with "
                        + Words.listed(
                                report.ran().stream()
                                        .map(ToolRun::tool)
                                        .distinct()
                                        .sorted()
                                        .toList(),
                                12) + ": " + String.join(", ", counts));
    }

    private static void add(List<String> counts, long amount, String noun, String ending) {
        if (amount > 0) {
            counts.add(Words.count(amount, noun) + ending);
        }
    }

    private String quoted(List<String> files) {
        return Words.quoted(files, this::shown, 3);
    }

    private String shown(String file) {
        return Path.of(file).isAbsolute()
                ? file
                : Folders.relative(here, root.resolve(file).normalize());
    }
}
