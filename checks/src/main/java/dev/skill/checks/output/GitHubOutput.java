package dev.skill.checks.output;

import static java.util.Objects.requireNonNullElse;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The workflow commands of GitHub Actions. For Biome they are the one machine format that is the same in every version. */
final class GitHubOutput {
    private static final Pattern COMMAND = Pattern.compile("(?m)^::(error|warning|notice)(?: (.*?))?::(.*)$");

    private GitHubOutput() {}

    static List<Diagnostic> read(ToolOutput printed) {
        return COMMAND.matcher(printed.all())
                .results()
                .map(command -> {
                    Map<String, String> properties = new HashMap<>();
                    for (String property :
                            requireNonNullElse(command.group(2), "").split(",")) {
                        String[] sides = property.split("=", 2);
                        properties.put(sides[0], sides.length > 1 ? unescape(sides[1]) : "");
                    }
                    return printed.diagnostic(
                            properties.getOrDefault("title", ""),
                            command.group(1).equals("notice")
                                    ? DiagnosticLevel.INFO
                                    : DiagnosticLevel.of(command.group(1)),
                            properties.getOrDefault("file", ""),
                            PatternOutput.number(properties.getOrDefault("line", "")),
                            PatternOutput.number(properties.getOrDefault("col", "")),
                            unescape(command.group(3)));
                })
                .toList();
    }

    private static String unescape(String text) {
        return text.replace("%0D", "\r")
                .replace("%0A", "\n")
                .replace("%3A", ":")
                .replace("%2C", ",")
                .replace("%25", "%");
    }
}
