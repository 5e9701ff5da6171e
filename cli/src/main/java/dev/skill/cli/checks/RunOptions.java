package dev.skill.cli.checks;

import static dev.skill.core.text.Message.command;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.engine.CheckRequest;
import dev.skill.checks.engine.Checker;
import dev.skill.checks.files.Repository;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Skipped;
import dev.skill.checks.syntax.Syntax;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    /** {@code provider} is the first-party package to suggest if no check is installed for the phases. */
    CheckRequest request(
            Environment environment,
            Output output,
            Checker checker,
            Set<Phase> phases,
            CheckRequest.Writes writes,
            String provider) {
        format.chosen(output);
        List<Check> checks = checker.checks().stream()
                .filter(check -> phases.contains(check.phase()))
                .toList();
        if (checks.isEmpty() && !checker.unreadable().isEmpty()) {
            throw checker.unreadable().get(0);
        }
        if (checks.isEmpty()) {
            throw SkillException.refused("no-checks", "no installed package has checks for this command")
                    .hint("add some with ", command("install @builtin/" + provider));
        }
        for (String name : only) {
            if (checks.stream()
                    .noneMatch(check -> check.isCalled(name)
                            || check.alternatives().stream()
                                    .anyMatch(tool -> tool.name().equals(name)))) {
                throw SkillException.usage("no package, check or tool of this command is called `" + name + "`")
                        .hint(command("check --list"), " shows them");
            }
        }
        return new CheckRequest(paths(environment, checker.root()), phases, writes, only, !noCache, Optional.empty());
    }

    /** Prints the report, and answers as a command does. */
    boolean conclude(Environment environment, Output output, Checker checker, CheckReport report, String verb) {

        ReportFormats formats = new ReportFormats(report, checker.root());
        ReportText text = new ReportText(report, checker.root(), environment.workingFolder(), output);
        switch (format.chosen(output)) {
            case TEXT -> text.printDiagnostics();
            case JSON -> output.json(formats.json());
            case SARIF -> output.json(formats.sarif());
            case GITHUB -> formats.annotations().forEach(output::line);
        }
        text.printRest(verb);
        if (!report.problems().isEmpty()) {
            return false;
        }
        if (!report.failures().isEmpty()) {
            throw SkillException.environment(
                    "check-failed", Words.count(report.failures().size(), "tool") + " gave no verdict");
        }
        boolean nothingRan = report.ran().stream().allMatch(ran -> ran.tool().equals(Syntax.TOOL));
        if (!report.skipped().isEmpty() && (strict || nothingRan)) {
            String message =
                    strict ? Words.count(report.skipped().size(), "check") + " did not run" : "no tool could run";
            throw report.skipped().stream().anyMatch(skipped -> skipped.cause() == Skipped.Cause.MISSING)
                    ? SkillException.environment("missing-program", message)
                    : SkillException.refused("skipped", message);
        }
        return true;
    }

    private List<Path> paths(Environment environment, Path root) {
        List<Path> named = files.stream()
                .map(file -> existing(environment.workingFolder(), file))
                .toList();
        if (!changed && since == null) {
            return named.isEmpty() ? List.of(root) : named;
        }
        return new Repository(environment.in(root))
                .changed(Optional.ofNullable(since)).stream()
                        .map(root::resolve)
                        .filter(file -> !Files.isSymbolicLink(file)
                                && (named.isEmpty() || named.stream().anyMatch(file::startsWith)))
                        .toList();
    }

    private static Path existing(Path folder, String file) {
        if (!Files.exists(folder.resolve(file))) {
            throw SkillException.refused("no-file", "there is no file or folder `" + file + "`");
        }
        return Folders.real(folder.resolve(file));
    }
}
