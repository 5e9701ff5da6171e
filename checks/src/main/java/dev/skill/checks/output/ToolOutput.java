package dev.skill.checks.output;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a tool printed.
 *
 * @param data its report file if it was given one, or else its stdout
 * @param all everything, without colours and carriage returns
 * @param folder where it ran
 */
public record ToolOutput(String tool, String data, String all, Path folder) {
    private static final Pattern COLOUR = Pattern.compile("\u001B\\[[0-9;]*[A-Za-z]|\r");
    private static final Pattern JSON_START = Pattern.compile("(?m)^(\\{|\\[\\s*[{\\]])");

    public static ToolOutput of(String tool, String stdout, String stderr, Optional<String> report, Path folder) {
        return new ToolOutput(
                tool, report.orElse(stdout), plain(stdout + "\n" + stderr + "\n" + report.orElse("")), folder);
    }

    static String plain(String text) {
        return COLOUR.matcher(text).replaceAll("");
    }

    /** Launchers and plugins may print lines of their own before the document. */
    JsonValue json() {
        Matcher start = JSON_START.matcher(data);
        return Json.parse(start.find() ? data.substring(start.start()) : data, "its output");
    }

    Diagnostic diagnostic(String rule, DiagnosticLevel severity, String file, long line, long column, String message) {
        return new Diagnostic(
                tool,
                rule,
                severity,
                file,
                (int) Math.max(0, line),
                (int) Math.max(0, column),
                plain(message).strip());
    }

    /** The lines that most likely say why a tool failed. */
    public List<String> excerpt() {
        List<String> lines = all.lines()
                .filter(line -> !line.isBlank() && !line.matches("\\s+at .*|\\{\"reason\":.*|\\[ERROR] *"))
                .map(line -> line.length() > 300 ? line.substring(0, 300) + "…" : line.stripTrailing())
                .toList();
        return lines.size() <= 12
                ? lines
                : Stream.of(lines.subList(0, 6), List.of("…"), lines.subList(lines.size() - 5, lines.size()))
                        .flatMap(List::stream)
                        .toList();
    }
}
