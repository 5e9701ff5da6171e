package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Anchor;
import dev.skill.core.reference.Mention.Reading;
import dev.skill.core.reference.Mention.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Paths that a program puts together from its own place: {@code join(here, "..", "lib")} and {@code Path(__file__).parents[2] / "lib"}. */
final class ComputedPaths {
    private static final String NAME = "[\"'][\\w./-]{1,100}[\"']";
    private static final Pattern JOINED = Pattern.compile("([\"'])\\.\\.\\1(?:,\\s{0,40}" + NAME + "){1,20}+");
    private static final Pattern PATHLIB = Pattern.compile("Path\\(__file__\\)(?:\\.(?:resolve|absolute)\\(\\))?"
            + "((?:\\.parents\\[\\d]|\\.parent\\b){1,20}+)((?: ?/ ?" + NAME + "){1,20}+)");
    private static final Pattern STEP = Pattern.compile("\\.parent(?:s\\[(\\d)])?");
    private static final Pattern PART = Pattern.compile("[\"']([^\"']+)[\"']");

    private ComputedPaths() {}

    static List<Mention> in(String text) {
        List<Mention> found = new ArrayList<>();
        if (!text.contains("..\",") && !text.contains("..',") && !text.contains("Path(__file__)")) {
            return found;
        }
        for (Matcher joined = JOINED.matcher(text); joined.find(); ) {
            found.add(mention(joined.start(), joined.end(), parts(joined.group()), joined.group(1), joined.group(1)));
        }
        for (Matcher path = PATHLIB.matcher(text); path.find(); ) {
            int up = STEP.matcher(path.group(1))
                    .results()
                    .mapToInt(step -> step.group(1) == null ? 1 : Integer.parseInt(step.group(1)) + 1)
                    .sum();
            String quote = path.group().substring(path.group().length() - 1);
            String written = "../".repeat(up - 1) + parts(path.group(2));
            found.add(mention(path.start(1), path.end(), written, ".parent / " + quote, quote));
        }
        return found;
    }

    private static String parts(String literals) {
        return PART.matcher(literals).results().map(part -> part.group(1)).collect(Collectors.joining("/"));
    }

    private static Mention mention(int start, int end, String path, String before, String after) {
        return new Mention(start, Anchor.COMPUTED, List.of(new Reading(path, end)), Setting.CODE, before, after, "");
    }
}
