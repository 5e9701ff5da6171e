package dev.skill.checks.output;

import static java.util.Objects.requireNonNullElse;

import dev.skill.checks.declared.OutputFormat;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Each match of a pattern is a diagnostic, made of its groups. */
final class PatternOutput {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");

    private PatternOutput() {}

    static List<Diagnostic> read(List<OutputFormat.Line> lines, ToolOutput printed) {
        List<Diagnostic> found = new ArrayList<>();
        for (OutputFormat.Line line : lines) {
            Matcher match = line.pattern().matcher(printed.all());
            while (match.find()) {
                String severity = field(line, match, "severity");
                String message = field(line, match, "message");
                found.add(printed.diagnostic(
                        field(line, match, "rule"),
                        severity.isEmpty() ? DiagnosticLevel.ERROR : DiagnosticLevel.of(severity),
                        field(line, match, "file"),
                        number(group(match, "line")),
                        number(group(match, "column")),
                        message.isEmpty() ? match.group() : message));
            }
        }
        return found;
    }

    static int number(String text) {
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    }

    private static String field(OutputFormat.Line line, Matcher match, String name) {
        String template = line.fields().get(name);
        return template == null
                ? group(match, name)
                : REFERENCE
                        .matcher(template)
                        .replaceAll(reference -> Matcher.quoteReplacement(group(match, reference.group(1))));
    }

    private static String group(Matcher match, String name) {
        return match.pattern().pattern().contains("(?<" + name + ">") ? requireNonNullElse(match.group(name), "") : "";
    }
}
