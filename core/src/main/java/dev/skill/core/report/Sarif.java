package dev.skill.core.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.text.Percent;
import dev.skill.core.text.Printable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Writes SARIF 2.1.0, as code scanning services read it. */
public final class Sarif {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    /**
     * What one tool found.
     *
     * @param rules what is known of the rules; an annotation may name one that is not here
     * @param notices what the tool could not do, which a reader must not take for a clean result
     */
    public record ToolRun(String tool, List<RuleHelp> rules, List<Annotation> annotations, List<String> notices) {}

    /**
     * A rule's description.
     *
     * @param securitySeverity for a security rule, a score from 0.1 to 10 by which GitHub ranks it
     */
    public record RuleHelp(String id, String title, String reason, String remedy, Optional<String> securitySeverity) {}

    private Sarif() {}

    public static ObjectNode log(List<ToolRun> runs) {
        ObjectNode log = Json.object().put("$schema", SCHEMA).put("version", "2.1.0");
        ArrayNode items = log.putArray("runs");
        runs.forEach(run -> write(run, items.addObject()));
        return log;
    }

    private static void write(ToolRun run, ObjectNode json) {
        ArrayNode rules = json.putObject("tool")
                .putObject("driver")
                .put("name", run.tool())
                .putArray("rules");
        Map<String, Integer> indexes = new HashMap<>();
        for (RuleHelp rule : run.rules()) {
            if (indexes.putIfAbsent(rule.id(), indexes.size()) == null) {
                write(rule, rules.addObject());
            }
        }
        if (!run.notices().isEmpty()) {
            ArrayNode notices = json.putArray("invocations")
                    .addObject()
                    .put("executionSuccessful", true)
                    .putArray("toolExecutionNotifications");
            for (String notice : run.notices()) {
                notices.addObject().put("level", "warning").putObject("message").put("text", message(notice));
            }
        }
        ArrayNode results = json.putArray("results");
        for (Annotation annotation : run.annotations()) {
            ObjectNode result = results.addObject();
            if (!annotation.rule().isEmpty()) {
                result.put("ruleId", annotation.rule());
            }
            Integer index = indexes.get(annotation.rule());
            if (index != null) {
                result.put("ruleIndex", index);
            }
            write(annotation, result);
        }
    }

    private static void write(RuleHelp rule, ObjectNode json) {
        json.put("id", rule.id());
        json.putObject("shortDescription").put("text", rule.title());
        json.putObject("fullDescription").put("text", rule.reason());
        json.putObject("help").put("text", rule.remedy());
        rule.securitySeverity()
                .ifPresent(score -> json.putObject("properties")
                        .put("security-severity", score)
                        .putArray("tags")
                        .add("security"));
    }

    private static void write(Annotation annotation, ObjectNode result) {
        result.put("level", annotation.level().name().toLowerCase(Locale.ROOT));
        result.putObject("message").put("text", message(annotation.message()));
        if (!annotation.file().isEmpty()) {
            ObjectNode location = result.putArray("locations").addObject().putObject("physicalLocation");
            location.putObject("artifactLocation").put("uri", uri(annotation.file()));
            if (annotation.line() > 0) {
                ObjectNode region = location.putObject("region").put("startLine", annotation.line());
                if (annotation.column() > 0) {
                    region.put("startColumn", annotation.column());
                }
                if (!annotation.excerpt().isEmpty()) {
                    region.putObject("snippet").put("text", Printable.block(annotation.excerpt()));
                }
            }
        }
        annotation
                .suppression()
                .ifPresent(reason -> result.putArray("suppressions")
                        .addObject()
                        .put("kind", "external")
                        .put("justification", reason));
    }

    /** In a SARIF message {@code [text](target)} is a link, which text from a file must not become. */
    private static String message(String text) {
        return Printable.block(text).replace("](", "] (");
    }

    private static String uri(String path) {
        return path.matches("(?s)[A-Za-z]:/.*")
                ? "file:///" + path.substring(0, 2) + Percent.encode(path.substring(2), "/@")
                : (path.startsWith("/") ? "file://" : "") + Percent.encode(path, "/@");
    }
}
