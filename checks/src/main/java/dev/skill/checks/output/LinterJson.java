package dev.skill.checks.output;

import static java.util.Objects.requireNonNullElse;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The JSON formats of single linters. */
final class LinterJson {
    private static final String UNCONFIGURED =
            "(?s)File ignored because (no matching configuration|outside of base path).*";

    private LinterJson() {}

    static List<Diagnostic> eslint(ToolOutput printed) {
        List<Diagnostic> found = new ArrayList<>();
        for (JsonValue file : list(printed.json())) {
            for (JsonValue item : file.get("messages").items()) {
                // ESLint warns of each file that it is given and configured to ignore.
                if (item.get("ruleId").isPresent()
                        || !item.get("message").string().startsWith("File ignored")) {
                    DiagnosticLevel level =
                            item.get("severity").integer(2) == 2 ? DiagnosticLevel.ERROR : DiagnosticLevel.WARNING;
                    found.add(at(printed, text(item.get("ruleId")), level, file.get("filePath"), item));
                }
            }
        }
        return found;
    }

    /** The files that ESLint has no configuration for. Those that the project tells it to ignore are not meant. */
    static List<String> unconfiguredInEslint(ToolOutput printed) {
        Predicate<JsonValue> unconfigured = item ->
                !item.get("ruleId").isPresent() && item.get("message").string().matches(UNCONFIGURED);
        return list(printed.json()).stream()
                .filter(file -> file.get("messages").items().stream().anyMatch(unconfigured))
                .map(file -> file.get("filePath").string())
                .toList();
    }

    static List<Diagnostic> oxlint(ToolOutput printed) {
        return list(printed.json().get("diagnostics")).stream()
                .map(item -> {
                    Optional<JsonValue> span =
                            item.get("labels").items().stream().findFirst().map(label -> label.get("span"));
                    return printed.diagnostic(
                            text(item.get("code")),
                            DiagnosticLevel.of(item.get("severity").string().replace("advice", "info")),
                            text(item.get("filename")),
                            span.map(at -> at.get("line").integer(0)).orElse(0L),
                            span.map(at -> at.get("column").integer(0)).orElse(0L),
                            item.get("message").string());
                })
                .toList();
    }

    /** Its {@code machine-verbose} lines: a time, and then an object that counts from 0. */
    static List<Diagnostic> svelteCheck(ToolOutput printed) {
        if (!printed.data().contains(" COMPLETED ")) {
            throw SkillException.refused("invalid-output", "it has no `COMPLETED` line");
        }
        return Pattern.compile("(?md)^\\d+ (\\{.*)")
                .matcher(printed.data())
                .results()
                .map(line -> Json.parse(line.group(1), "its output"))
                .map(item -> printed.diagnostic(
                        item.get("code").node().asText(""),
                        DiagnosticLevel.of(item.get("type").string()),
                        item.get("filename").string(),
                        item.get("start").get("line").integer(-1) + 1,
                        item.get("start").get("character").integer(-1) + 1,
                        item.get("message").string()))
                .toList();
    }

    static List<Diagnostic> ruff(ToolOutput printed) {
        return list(printed.json()).stream()
                .map(item -> printed.diagnostic(
                        item.get("code").optionalString().orElse(text(item.get("name"))),
                        DiagnosticLevel.of(item.get("severity").optionalString().orElse("error")),
                        item.get("filename").string(),
                        item.get("location").get("row").integer(0),
                        item.get("location").get("column").integer(0),
                        item.get("message").string()))
                .toList();
    }

    static List<Diagnostic> pylint(ToolOutput printed) {
        return list(printed.json()).stream()
                .map(item -> printed.diagnostic(
                        item.get("symbol").string(),
                        DiagnosticLevel.of(item.get("type").string()),
                        item.get("path").string(),
                        item.get("line").integer(0),
                        item.get("column").integer(-1) + 1,
                        item.get("message").string()))
                .toList();
    }

    static List<Diagnostic> pyright(ToolOutput printed) {
        return list(printed.json().get("generalDiagnostics")).stream()
                .map(item -> {
                    JsonValue start = item.get("range").get("start");
                    return printed.diagnostic(
                            text(item.get("rule")),
                            DiagnosticLevel.of(item.get("severity").string()),
                            text(item.get("file")),
                            start.get("line").integer(-1) + 1,
                            start.get("character").integer(-1) + 1,
                            item.get("message").string().replace('\u00A0', ' '));
                })
                .toList();
    }

    /** ShellCheck gives an unquoted variable the level {@code info}, and fails on it; only {@code style} is advice here. */
    static List<Diagnostic> shellcheck(ToolOutput printed) {
        return list(printed.json().get("comments")).stream()
                .map(item -> {
                    String word = item.get("level").string();
                    DiagnosticLevel level = word.equals("info") ? DiagnosticLevel.WARNING : DiagnosticLevel.of(word);
                    return at(printed, "SC" + item.get("code").scalar(), level, item.get("file"), item);
                })
                .toList();
    }

    static List<Diagnostic> hadolint(ToolOutput printed) {
        return list(printed.json()).stream()
                .map(item -> at(
                        printed,
                        item.get("code").string(),
                        DiagnosticLevel.of(item.get("level").string()),
                        item.get("file"),
                        item))
                .toList();
    }

    /** An object for each package, among the compiler's plain lines where a package does not build. */
    static List<Diagnostic> goVet(ToolOutput printed) {
        List<Diagnostic> found = new ArrayList<>();
        Pattern place = Pattern.compile("(?m)^(?:vet: )?(\\S.*?\\.go):(\\d+)(?::(\\d+))?: (.*)");
        BiConsumer<String, String> read = (rule, text) -> place.matcher(text)
                .results()
                .forEach(match -> found.add(printed.diagnostic(
                        rule,
                        DiagnosticLevel.ERROR,
                        match.group(1),
                        PatternOutput.number(match.group(2)),
                        PatternOutput.number(requireNonNullElse(match.group(3), "")),
                        match.group(4))));
        read.accept("compile", printed.all());
        Pattern.compile("(?ms)^\\{\\n.*?^}")
                .matcher(printed.all())
                .results()
                .flatMap(block -> Json.parse(block.group(), "its output").fields().values().stream())
                .flatMap(analyzers -> analyzers.fields().entrySet().stream())
                .forEach(rule -> {
                    for (JsonValue item : rule.getValue().items()) {
                        read.accept(
                                rule.getKey(),
                                item.get("posn").string() + ": "
                                        + item.get("message").string());
                    }
                });
        return found;
    }

    /** One object a line. A message with no place only counts the others. */
    static List<Diagnostic> cargo(ToolOutput printed) {
        return printed.data()
                .lines()
                .filter(line -> line.startsWith("{\"reason\":\"compiler-message\""))
                .map(line -> Json.parse(line, "its output").get("message"))
                .flatMap(message -> message.get("spans").items().stream()
                        .filter(span -> span.get("is_primary").bool(false))
                        .limit(1)
                        .map(primary -> compilerMessage(printed, message, primary)))
                .toList();
    }

    /** What is inside a macro is placed where the macro is called. */
    private static Diagnostic compilerMessage(ToolOutput printed, JsonValue message, JsonValue primary) {
        JsonValue span = primary;
        while (span.get("expansion").isPresent()) {
            span = span.get("expansion").get("span");
        }
        String label =
                primary.get("label").optionalString().map(text -> ": " + text).orElse("");
        return printed.diagnostic(
                text(message.get("code").get("code")),
                DiagnosticLevel.of(message.get("level").string()),
                span.get("file_name").string(),
                span.get("line_start").integer(0),
                span.get("column_start").integer(0),
                message.get("message").string() + label);
    }

    /** A list that every report has, so that other JSON is not taken for a clean one. */
    static List<JsonValue> list(JsonValue value) {
        if (!value.isArray()) {
            throw value.invalid("must be a list");
        }
        return value.items();
    }

    static String text(JsonValue value) {
        return value.optionalString().orElse("");
    }

    private static Diagnostic at(
            ToolOutput printed, String rule, DiagnosticLevel severity, JsonValue file, JsonValue item) {
        return printed.diagnostic(
                rule,
                severity,
                file.string(),
                item.get("line").integer(0),
                item.get("column").integer(0),
                item.get("message").string());
    }
}
