package dev.skill.cli.manual;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The commands that a page shows, each with its output. In a {@code console} block a command follows {@code $ }. A
 * {@code json title="FILE"} block is added to that file. Any other block is refused, so that none goes untested.
 */
final class Transcript {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^[ \t]*(```+|~~~+)([^\n]*)\n(.*?)^[ \t]*\\1");
    private static final Pattern JSON = Pattern.compile("json title=\"(.+)\"");

    /** A command and what it prints, where {@code ...} is any text in a line, or by itself any lines. */
    record Step(String command, List<String> shown) {
        boolean fails() {
            return shown.stream().anyMatch(line -> line.startsWith("error["));
        }

        boolean runsInBackground() {
            return command.endsWith("&");
        }

        boolean matches(String printed) {
            return steady(printed).matches(shown.stream().map(Step::pattern).collect(joining()));
        }

        private static String pattern(String line) {
            return line.equals("...")
                    ? "(?:.*\n)*"
                    : Arrays.stream(steady(line).split("\\.\\.\\.", -1))
                            .map(Pattern::quote)
                            .collect(joining(".*", "", "\n"));
        }

        /** Times differ between runs, and commits between a repository and its stand-in. */
        private static String steady(String text) {
            return text.replaceAll(" in \\d+\\.\\ds", " in TIME").replaceAll("\\([0-9a-f]{7}\\)", "(COMMIT)");
        }
    }

    private Transcript() {}

    static List<Step> ofMarkdown(String page) {
        List<Step> steps = new ArrayList<>();
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            Matcher json = JSON.matcher(block.group(2));
            if (json.matches()) {
                steps.add(adding(block.group(3).strip(), json.group(1)));
            } else if (block.group(2).equals("console")) {
                steps.addAll(ofLines(block.group(3).lines().toList()));
            } else {
                throw new IllegalArgumentException("this block would not be run:\n" + block.group());
            }
        }
        return steps;
    }

    /** A picture of a terminal, with a {@code text} element for each line. */
    static List<Step> ofSvg(String picture) {
        return ofLines(picture.lines()
                .filter(line -> line.startsWith("<text"))
                .map(line -> line.replaceAll("<[^>]*>", "").replace("&gt;", ">"))
                .toList());
    }

    private static List<Step> ofLines(List<String> lines) {
        List<Step> steps = new ArrayList<>();
        for (String line : lines) {
            if (line.startsWith("$ ")) {
                steps.add(new Step(line.substring(2), new ArrayList<>()));
            } else if (steps.isEmpty()) {
                throw new IllegalArgumentException("this line follows no command: " + line);
            } else {
                steps.get(steps.size() - 1).shown().add(line);
            }
        }
        return steps;
    }

    private static Step adding(String object, String file) {
        String members = object.substring(0, object.length() - 1);
        return new Step(
                "{ echo '%s,'; tail -c +2 %2$s; } > %2$s.new && mv %2$s.new %2$s".formatted(members, file), List.of());
    }
}
