package dev.skill.checks.declared;

import dev.skill.core.glob.Glob;
import dev.skill.core.json.JsonValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Patterns for paths, read as in {@code .gitignore}: one with no slash matches a name at any depth, and a pattern that
 * matches a folder matches everything in it. {@code {a,b}} is a choice. Brackets are a class of characters, and also
 * match themselves, since web frameworks name files {@code [id].tsx}.
 */
public final class Globs {
    private final List<String> patterns;
    private volatile @Nullable List<Glob> compiled;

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
        if (compiled == null) {
            compiled = patterns.stream().flatMap(Globs::readings).toList();
        }
        return compiled.stream().anyMatch(glob -> glob.covers(path));
    }

    private static Stream<Glob> readings(String pattern) {
        String bare = pattern.replaceFirst("/$", "");
        String glob = bare.contains("/") ? bare.replaceFirst("^\\.?/", "") : "**/" + bare;
        return glob.contains("[") || glob.contains("\\")
                ? Stream.of(new Glob(glob, Glob.Syntax.EXTENDED), new Glob(glob, Glob.Syntax.LITERAL_BRACKETS))
                : Stream.of(new Glob(glob, Glob.Syntax.EXTENDED));
    }
}
