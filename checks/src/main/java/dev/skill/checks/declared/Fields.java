package dev.skill.checks.declared;

import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Reads the kinds of value that declarations are made of. */
public final class Fields {
    private Fields() {}

    public static void requireKnown(JsonValue object, Collection<String> known) {
        object.fields().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw value.invalid("is not a known key")
                        .hint(Words.didYouMean(key, known).orElse("the package may need a newer `skill`"));
            }
        });
    }

    static <E extends Enum<E>> E oneOf(JsonValue value, E[] choices) {
        String word = value.string();
        return Stream.of(choices)
                .filter(choice -> choice.toString().equals(word))
                .findFirst()
                .orElseThrow(() -> value.invalid("must be one of " + Words.quoted(List.of(choices), choices.length)));
    }

    static Optional<Pattern> optionalPattern(JsonValue value) {
        return value.ifAny().map(Fields::pattern);
    }

    private static Pattern pattern(JsonValue value) {
        return compile(value, value.string());
    }

    static Pattern compile(JsonValue value, String regex) {
        try {
            return Pattern.compile(regex, Pattern.MULTILINE);
        } catch (PatternSyntaxException e) {
            throw value.invalid("is not a regular expression: " + e.getDescription())
                    .causedBy(e);
        }
    }

    static List<Marker> markers(JsonValue list) {
        return list.items(Fields::marker);
    }

    private static Marker marker(JsonValue item) {
        if (item.isObject()) {
            requireKnown(item, List.of("file", "matches"));
        }
        JsonValue name = item.isObject() ? item.get("file") : item;
        if (name.string().contains("/") || !Globs.isValid(name.string())) {
            throw name.invalid("must be a file's name, or a glob for one");
        }
        return new Marker(
                new Globs(List.of(name.string())),
                item.isObject() ? optionalPattern(item.get("matches")) : Optional.empty());
    }

    static OutputFormat output(JsonValue value) {
        if (!value.isObject()) {
            Optional<Pattern> none = Optional.empty();
            return new OutputFormat(kind(value), List.of(), none, none, none, none);
        }
        requireKnown(value, List.of("format", "patterns", "checked", "rules", "stopsAt", "missing"));
        if (value.get("checked").isPresent() && !value.get("checked").string().contains("(?<file>")) {
            throw value.get("checked").invalid("must have a group named `file`");
        }
        return new OutputFormat(
                kind(value.get("format")),
                value.get("patterns").items(Fields::line),
                optionalPattern(value.get("checked")),
                optionalPattern(value.get("rules")),
                optionalPattern(value.get("stopsAt")),
                optionalPattern(value.get("missing")));
    }

    private static OutputFormat.Kind kind(JsonValue value) {
        return value.isPresent() ? oneOf(value, OutputFormat.Kind.values()) : OutputFormat.Kind.PATTERNS;
    }

    private static OutputFormat.Line line(JsonValue item) {
        if (!item.isObject()) {
            return new OutputFormat.Line(pattern(item), Map.of());
        }
        requireKnown(item, List.of("match", "file", "rule", "severity", "message"));
        Map<String, String> fields = new HashMap<>(item.stringMap());
        fields.remove("match");
        return new OutputFormat.Line(pattern(item.get("match")), fields);
    }
}
