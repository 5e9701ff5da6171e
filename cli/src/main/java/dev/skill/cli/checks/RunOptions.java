package dev.skill.cli.checks;

import dev.skill.checks.engine.Baseline;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.Environment;
import dev.skill.lockfile.Project;
import dev.skill.operations.check.CheckOutcome;
import dev.skill.operations.check.RunChecks;
import dev.skill.operations.check.RunChecks.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code check}, {@code fmt} and {@code test} share: which files, which checks, and how the result is told. */
final class RunOptions {

    @Parameters(paramLabel = "FILE", arity = "0..*", description = "Files or folders; by default, the whole project.")
    List<String> files = new ArrayList<>();

    @Option(names = "--changed", description = "Only the files that differ from the last commit, and new ones.")
    boolean changed;

    @Option(
            names = "--since",
            paramLabel = "REF",
            description = "Only the files that changed since this branch left REF.")
    @Nullable
    String since;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            description = "Only this package, PACKAGE:CHECK or tool.")
    List<String> only = new ArrayList<>();

    @Option(names = "--strict", description = "Also fail if anything was skipped.")
    boolean strict;

    @Option(names = "--no-cache", description = "Run every tool, whatever is known from earlier runs.")
    boolean noCache;

    @Mixin
    FormatOptions format = new FormatOptions();

    /** Runs the task and prints its report, whose summary starts with {@code verb}. */
    boolean run(Task task, String verb, Project project, Environment environment, Output output) {
        RunChecks checks = new RunChecks(project, environment, output);
        FormatOptions.Format chosen = format.chosen(output);
        CheckOutcome outcome = checks.run(
                task, new RunChecks.Selection(files, changed, Optional.ofNullable(since), only, strict, !noCache));
        if (task == Task.UPDATE_BASELINE) {
            output.status(Styled.green("Wrote"), " " + Baseline.FILE);
        }
        ReportFormats formats = new ReportFormats(outcome.report(), outcome.root());
        ReportText text = new ReportText(outcome.report(), outcome.root(), environment.workingFolder(), output);
        switch (chosen) {
            case TEXT -> text.printDiagnostics();
            case JSON -> output.json(outcome.toJson());
            case SARIF -> output.json(formats.sarif());
            case GITHUB -> formats.annotations().forEach(output::line);
        }
        text.printRest(verb);
        outcome.error().ifPresent(error -> {
            throw error;
        });
        return outcome.report().problems().isEmpty();
    }
}
