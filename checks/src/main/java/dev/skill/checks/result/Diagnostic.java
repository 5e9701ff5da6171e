package dev.skill.checks.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.Comparator;
import java.util.List;

/**
 * One thing that a tool says about a file.
 *
 * @param rule empty where the tool has no name for it
 * @param line counted from 1, and 0 if unknown; so is {@code column}
 * @param message as the tool gave it, which may be several lines
 */
public record Diagnostic(
        String tool, String rule, DiagnosticLevel severity, String file, int line, int column, String message)
        implements Comparable<Diagnostic> {
    public Diagnostic in(String otherFile) {
        return new Diagnostic(tool, rule, severity, otherFile, line, column, message);
    }

    public Diagnostic asError() {
        return new Diagnostic(tool, rule, DiagnosticLevel.ERROR, file, line, column, message);
    }

    /** {@code file:line:column}, as far as it is known. */
    public String place() {
        return file + (line > 0 ? ":" + line + (column > 0 ? ":" + column : "") : "");
    }

    /** The tool and the rule. */
    public String source() {
        return rule.isEmpty() || tool.endsWith(" " + rule) ? tool : tool + " " + rule;
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("tool", tool)
                .put("rule", rule)
                .put("severity", severity.toString())
                .put("file", file)
                .put("line", line)
                .put("column", column)
                .put("message", message);
    }

    public static ArrayNode toJsonArray(List<Diagnostic> diagnostics) {
        return Json.array().addAll(diagnostics.stream().map(Diagnostic::toJson).toList());
    }

    public static Diagnostic fromJson(JsonValue json) {
        return new Diagnostic(
                json.get("tool").string(),
                json.get("rule").string(),
                DiagnosticLevel.of(json.get("severity").string()),
                json.get("file").string(),
                (int) json.get("line").integer(0),
                (int) json.get("column").integer(0),
                json.get("message").string());
    }

    @Override
    public int compareTo(Diagnostic other) {
        return Comparator.comparing(Diagnostic::file)
                .thenComparingInt(Diagnostic::line)
                .thenComparingInt(Diagnostic::column)
                .thenComparing(Diagnostic::tool)
                .thenComparing(Diagnostic::rule)
                .thenComparing(Diagnostic::message)
                .thenComparing(Diagnostic::severity)
                .compare(this, other);
    }
}
