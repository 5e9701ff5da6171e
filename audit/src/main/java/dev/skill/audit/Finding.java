package dev.skill.audit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.tree.TreePaths;
import java.util.Comparator;
import java.util.List;

/**
 * One place where a rule applies.
 *
 * @param skill the skill's name, or the package's where it is about a whole package; empty if about neither
 * @param file the path with {@code /}; empty if it is about no file
 * @param line counted from 1, and 0 if it is about the whole file
 * @param excerpt the text that was found, or empty
 */
public record Finding(Rule rule, Severity severity, String skill, String file, int line, String message, String excerpt)
        implements Comparable<Finding> {
    public Finding withSeverity(Severity other) {
        return new Finding(rule, other, skill, file, line, message, excerpt);
    }

    public Finding withExcerpt(String text) {
        return new Finding(rule, severity, skill, file, line, message, text);
    }

    public Finding withPlace(String otherFile, int otherLine) {
        return new Finding(rule, severity, skill, otherFile, otherLine, message, excerpt);
    }

    /** The same finding with its file named from further up; {@code folder} may be empty. */
    public Finding under(String folder) {
        return folder.isEmpty() || folder.equals(".")
                ? this
                : withPlace(file.isEmpty() ? folder : pathUnder(folder, file), line);
    }

    /** A file that a skill would carry from elsewhere climbs out of the skill's folder. */
    public static String pathUnder(String folder, String file) {
        String path = TreePaths.join(folder, file);
        return file.startsWith("../") ? (path.startsWith("/") ? "/" : "") + TreePaths.normalize(path) : path;
    }

    /** {@code FILE:LINE}, or as much of that as is known. */
    public String place() {
        return line > 0 && !file.isEmpty() ? file + ":" + line : file;
    }

    /** Whether all are below the level. */
    public static boolean pass(List<Finding> findings, Severity level) {
        return findings.stream().noneMatch(finding -> finding.severity.isAtLeast(level));
    }

    /** How every report of findings begins: whether they {@link #pass}, and then each, worst first. */
    public static ObjectNode toJson(List<Finding> findings, Severity level) {
        ObjectNode json = Json.object().put("ok", pass(findings, level));
        json.putArray("findings")
                .addAll(findings.stream().sorted().map(Finding::toJson).toList());
        return json;
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("rule", rule.id())
                .put("severity", severity.toString())
                .put("skill", skill)
                .put("file", file)
                .put("line", line)
                .put("message", message)
                .put("excerpt", excerpt)
                .put("reason", rule.reason())
                .put("remedy", rule.remedy().toString());
    }

    /** Worst first, then by place. */
    @Override
    public int compareTo(Finding other) {
        return Comparator.comparing(Finding::severity)
                .reversed()
                .thenComparing(Finding::file)
                .thenComparingInt(Finding::line)
                .thenComparing(finding -> finding.rule().id())
                .thenComparing(Finding::skill)
                .thenComparing(Finding::message)
                .compare(this, other);
    }
}
