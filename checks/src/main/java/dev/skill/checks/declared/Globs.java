package dev.skill.checks.declared;

import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Patterns for paths, read as in {@code .gitignore}: one with no slash matches a name at any depth, and a pattern that
 * matches a folder matches everything in it. {@code {a,b}} is a choice.
 */
public final class Globs {
    private final List<String> patterns;
    private @Nullable Pattern compiled;

    public Globs(List<String> patterns) {
        this.patterns = List.copyOf(patterns);
    }

    public static Globs read(JsonValue list) {
        for (JsonValue item : list.items()) {
            if (!isValid(item.string())) {
                throw item.invalid("is not a glob such as `*.ts` or `src/**/*.{js,ts}`");
            }
        }
        return new Globs(list.strings());
    }

    public static boolean isValid(String pattern) {
        return !pattern.startsWith("!") && pattern.matches("(?:[^{}]++|\\{[^{}]*+})++");
    }

    public List<String> patterns() {
        return patterns;
    }

    public boolean matches(String path) {
        if (patterns.isEmpty()) {
            return false;
        }
        if (compiled == null) {
            compiled = Pattern.compile(
                    patterns.stream().map(Globs::regex).collect(Collectors.joining("|", "(?:", ")(?:/|\\z)")),
                    Pattern.DOTALL);
        }
        Matcher matcher = compiled.matcher(path).useAnchoringBounds(false);
        int start = 0;
        do {
            if (matcher.region(start, path.length()).lookingAt()) {
                return true;
            }
            start = path.indexOf('/', start) + 1;
        } while (start > 0);
        return false;
    }

    private static String regex(String pattern) {
        String glob = pattern.replaceFirst("/$", "");
        StringBuilder regex = new StringBuilder(glob.contains("/") ? "\\A" : "");
        Matcher token = Pattern.compile("(?s)\\*\\*/|\\*\\*+|.").matcher(glob.replaceFirst("^\\.?/", ""));
        boolean inChoice = false;
        while (token.find()) {
            String text = token.group();
            inChoice = text.equals("{") || (inChoice && !text.equals("}"));
            regex.append(
                    switch (text) {
                        case "**/" -> "(?:.*/)?";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        case "{" -> "(?:";
                        case "}" -> ")";
                        case "," -> inChoice ? "|" : ",";
                        default -> text.startsWith("**") ? ".*" : Pattern.quote(text);
                    });
        }
        return regex.toString();
    }
}
