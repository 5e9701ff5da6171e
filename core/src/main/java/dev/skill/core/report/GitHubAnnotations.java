package dev.skill.core.report;

import dev.skill.core.text.Printable;
import java.util.StringJoiner;

/** Workflow commands that GitHub Actions shows on the lines of a pull request. */
public final class GitHubAnnotations {
    private GitHubAnnotations() {}

    /** One line, without its line feed. No text in the annotation can end the command or begin another. */
    public static String line(Annotation annotation) {
        StringJoiner properties = new StringJoiner(",", " ", "").setEmptyValue("");
        if (!annotation.file().isEmpty()) {
            properties.add("file=" + property(annotation.file()));
            if (annotation.line() > 0) {
                properties.add("line=" + annotation.line());
                if (annotation.column() > 0) {
                    properties.add("col=" + annotation.column());
                }
            }
        }
        if (!annotation.rule().isEmpty()) {
            properties.add("title=" + property(annotation.rule()));
        }
        String command = switch (annotation.level()) {
            case ERROR -> "error";
            case WARNING -> "warning";
            case NOTE -> "notice";
        };
        return "::" + command + properties + "::" + data(annotation.message());
    }

    private static String data(String text) {
        return Printable.line(text.replace("%", "%25")
                .replace("\r", "%0D")
                .replace("\n", "%0A")
                .replace('\t', ' '));
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
