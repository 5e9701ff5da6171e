package dev.skill.cli.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agents;
import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.files.Folders;
import dev.skill.core.report.Annotation;
import dev.skill.core.report.GitHubAnnotations;
import dev.skill.core.report.Sarif;
import dev.skill.operations.audit.AuditResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Prints findings in the format that was asked for, worst first.
 *
 * @param base the folder that findings count their paths from. Annotations count from its repository
 */
public record FindingPrinter(Output output, String tool, FormatOptions.Format format, Severity level, Path base) {

    /**
     * Prints the findings, and no summary; JSON output also gets the members of {@code more}. Returns whether all are
     * below {@code --level}.
     */
    public boolean print(List<Finding> findings, ObjectNode more) {
        List<Finding> sorted = findings.stream().sorted().toList();
        switch (format) {
            case TEXT -> sorted.forEach(finding -> text(finding, output, output::line));
            case JSON -> output.json(Finding.toJson(findings, level).setAll(more));
            case SARIF ->
                sarif(
                        sorted.stream()
                                .map(finding -> help(finding.rule(), Optional.empty()))
                                .toList(),
                        sorted,
                        List.of(),
                        List.of());
            case GITHUB ->
                sorted.forEach(finding -> output.line(GitHubAnnotations.line(annotation(finding, Optional.empty()))));
        }
        return Finding.pass(findings, level);
    }

    /** Accepted findings are there too, as suppressed. {@code notices} say what was not looked at. */
    void sarif(
            List<Sarif.RuleHelp> rules, List<Finding> open, List<AuditResult.Accepted> accepted, List<String> notices) {
        List<Annotation> results = Stream.concat(
                        open.stream().map(finding -> annotation(finding, Optional.empty())),
                        accepted.stream().map(one -> annotation(one.finding(), Optional.of(one.reason()))))
                .toList();
        output.json(Sarif.log(List.of(new Sarif.ToolRun(tool, rules, results, notices))));
    }

    /** "1 high, 3 low", or "no findings". */
    public static String tally(List<Finding> findings) {
        SortedMap<Severity, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
        findings.forEach(finding -> counts.merge(finding.severity(), 1, Integer::sum));
        StringJoiner words = new StringJoiner(", ").setEmptyValue("no findings");
        counts.forEach((severity, count) -> words.add(count + " " + severity));
        return words.toString();
    }

    /** A finding for people, line by line: {@code lines} is {@code output::line} or {@code output::message}. */
    public static void text(Finding finding, Output output, Output.Lines lines) {
        String label = finding.severity() + "[" + finding.rule().id() + "]";
        Styled styled = switch (finding.severity()) {
            case CRITICAL, HIGH -> Styled.red(label);
            case MEDIUM -> Styled.yellow(label);
            case LOW, INFO -> Styled.bold(label);
        };
        lines.print(styled, ": " + finding.message());
        if (!finding.file().isEmpty()) {
            lines.print(Styled.dim("  --> "), finding.place());
        }
        finding.excerpt().lines().forEach(line -> lines.print(Styled.dim("   |  "), line));
        lines.print(Styled.cyan("  hint"), ": " + output.spelled(finding.rule().remedy()));
        lines.print();
    }

    static Sarif.RuleHelp help(Rule rule, Optional<String> securitySeverity) {
        return new Sarif.RuleHelp(
                rule.id(),
                rule.id().replace('-', ' '),
                rule.reason(),
                rule.remedy().toString(),
                securitySeverity);
    }

    /** A file of a package that is not on disk keeps its path in that package. */
    private String inRepository(String file) {
        try {
            Path repository = Folders.repositoryAround(base);
            Path path = base.resolve(file).normalize();
            return !file.isEmpty()
                            && path.startsWith(repository)
                            && (Files.exists(path) || file.startsWith(Agents.STORE))
                    ? Folders.relative(repository, path)
                    : file;
        } catch (InvalidPathException e) {
            return file;
        }
    }

    private Annotation annotation(Finding finding, Optional<String> suppression) {
        Annotation.Level shown = switch (finding.severity()) {
            case CRITICAL, HIGH -> Annotation.Level.ERROR;
            case MEDIUM -> Annotation.Level.WARNING;
            case LOW, INFO -> Annotation.Level.NOTE;
        };
        return new Annotation(
                finding.rule().id(),
                shown,
                inRepository(finding.file()),
                finding.line(),
                0,
                finding.message(),
                finding.excerpt(),
                suppression);
    }
}
