package dev.skill.checks.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.checks.files.ProjectFiles;
import dev.skill.checks.result.*;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Printable;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the model is told. It stays within the 10,000 characters that Claude Code and Copilot pass on. */
final class Feedback {
    private static final String OPENING = "agent-skill found ";
    private static final int MOST_A_FILE = 5;
    private static final int LONGEST_MESSAGE = 400;
    private static final int MOST_BYTES = 7000;
    private static final int MOST_REMARKS = 3;
    private static final int MOST_RANKED = 50;

    private Feedback() {}

    static String afterEdit(List<Diagnostic> problems) {
        return "This edit left invalid syntax:\n" + listed(problems);
    }

    /** The report's files count from {@code root}; the model's paths count from {@code folder}. */
    static String beforeStopping(CheckReport report, Set<String> changed, Path root, Path folder) {
        List<Diagnostic> problems = causesFirst(report.problems(), changed, root);
        UnaryOperator<String> name = file -> nameOf(root.resolve(file), folder);
        StringBuilder text = new StringBuilder(OPENING + Words.count(problems.size(), "problem")
                + " that this turn caused. Fix the cause, and do not silence the check.\n\n"
                + listed(problems.stream()
                        .map(problem -> problem.in(name.apply(problem.file())))
                        .toList()));
        if (!report.formatted().isEmpty()) {
            text.append("\nFormatted, so read again before editing: ")
                    .append(shortened(
                            Words.listed(report.formatted().stream().map(name).toList(), 8)))
                    .append('\n');
        }
        remarks(report).stream()
                .limit(MOST_REMARKS)
                .forEach(remark ->
                        text.append("\nNot checked: ").append(shortened(remark)).append('\n'));
        return text.append("\nCheck again with `agent-skill check FILE`.").toString();
    }

    /** Each tool that failed or was skipped, and why. */
    static List<String> remarks(CheckReport report) {
        return Stream.concat(
                        report.failures().stream().map(failure -> failure.tool() + ": " + failure.message()),
                        report.skipped().stream().map(skipped -> skipped.tool() + ": " + skipped.reason()))
                .distinct()
                .toList();
    }

    /** Some agents hand our answer to the model as a new prompt, which does not start a new turn. */
    static boolean isOurs(String prompt) {
        return prompt.contains(OPENING) && prompt.contains("agent-skill check");
    }

    static String nameOf(Path file, Path folder) {
        return file.startsWith(folder) ? Folders.relative(folder, file) : file.toString();
    }

    /** Files with errors go before those with warnings; then those that the turn changed; then those that the others name. */
    private static List<Diagnostic> causesFirst(List<Diagnostic> problems, Set<String> changed, Path root) {
        List<String> files = problems.stream()
                .map(Diagnostic::file)
                .distinct()
                .limit(MOST_RANKED)
                .toList();
        Map<String, Long> users = new HashMap<>();
        for (String user : files) {
            String text = ProjectFiles.textOf(root.resolve(user));
            files.stream()
                    .filter(used -> !used.equals(user)
                            && text.contains(TreePaths.name(used).replaceFirst("\\.\\w+$", "")))
                    .forEach(used -> users.merge(used, 1L, Long::sum));
        }
        return problems.stream()
                .sorted(Comparator.comparing(Diagnostic::severity)
                        .thenComparing(problem -> !changed.contains(problem.file()))
                        .thenComparing(problem -> -users.getOrDefault(problem.file(), 0L)))
                .toList();
    }

    private static String listed(List<Diagnostic> problems) {
        Map<String, List<Diagnostic>> byFile = problems.stream()
                .collect(Collectors.groupingBy(Diagnostic::file, LinkedHashMap::new, Collectors.toList()));
        StringBuilder text = new StringBuilder();
        int filesLeft = byFile.size();
        for (List<Diagnostic> inFile : byFile.values()) {
            String section = section(inFile);
            if (!text.isEmpty() && (text + section).getBytes(UTF_8).length > MOST_BYTES) {
                return text + "Not shown: the problems of " + Words.count(filesLeft, "more file") + ".\n";
            }
            text.append(section);
            filesLeft--;
        }
        return text.toString();
    }

    private static String section(List<Diagnostic> inFile) {
        String lines = inFile.stream()
                .sorted(Comparator.comparing(Diagnostic::severity))
                .limit(MOST_A_FILE)
                .map(problem -> Printable.line(problem.place()) + ": " + problem.severity() + ": "
                        + shortened(problem.message()) + " ["
                        + shortened(problem.tool() + (problem.rule().isEmpty() ? "" : " " + problem.rule())) + "]\n")
                .collect(Collectors.joining());
        return inFile.size() <= MOST_A_FILE
                ? lines
                : lines + "  and " + (inFile.size() - MOST_A_FILE) + " more in this file\n";
    }

    static String shortened(String message) {
        return Words.shortened(Printable.line(message.replaceAll("\\s+", " ")), LONGEST_MESSAGE);
    }
}
