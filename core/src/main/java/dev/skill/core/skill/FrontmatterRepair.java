package dev.skill.core.skill;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes frontmatter strict YAML by rewriting only the top-level entries that some agent would reject. */
record FrontmatterRepair(String file, String newline, Limits limits) {
    private static final Pattern KEY =
            Pattern.compile("([\"']?)([\\p{L}_$][\\p{L}\\p{N}_.-]*+)\\1[ \\t]*+:(?:[ \\t]++|(?=[\\r\\n]))");
    private static final Pattern UNSPACED_KEY = Pattern.compile("()(name|description):");
    private static final Pattern NESTED = Pattern.compile("( ++(?:- ++)?+[\\w.-]++: ++| *+- ++)(.+)");
    /** Plain values that a YAML 1.1 or 1.2 parser reads as something other than text. */
    private static final Pattern TYPED = Pattern.compile(
            "(?i)[-+]?(\\.?\\d[\\d_.:]*+(e[-+]?\\d++)?|0[xob][\\da-f_]++|\\.inf|\\.nan)|\\d{4}-\\d\\d?-\\d\\d?|true|false|null|yes|no|on|off");

    private static final Set<String> TEXT_KEYS = Set.of("name", "description", "argument-hint");

    /** A top-level key with its continuation lines; the key is empty for what precedes the first. */
    private record Field(String key, String text, int valueStart) {
        String value() {
            return text.substring(valueStart);
        }
    }

    /** Frontmatter, and what it parses to. */
    record Strict(String yaml, JsonValue fields) {}

    Strict repair(String yaml) {
        Optional<JsonValue> whole = tryParse(yaml).filter(JsonValue::isObject);
        List<Field> fields = split(yaml);
        Map<String, Integer> last = new HashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            last.put(fields.get(i).key(), i);
        }
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            if (field.key().isEmpty()) {
                out.append(field.text());
            } else if (whole.isEmpty() && last.getOrDefault(field.key(), i) > i) {
                field.text()
                        .lines()
                        .forEach(line -> out.append("# ").append(line).append(newline));
            } else {
                out.append(repair(field, whole.or(() -> tryParse(field.text()).filter(JsonValue::isObject))));
            }
        }
        String repaired = out.toString();
        if (whole.isEmpty()) {
            // The leading line stands for the fence, so that an error's line is the file's.
            return new Strict(repaired, Yaml.parse("\n" + repaired, file, limits));
        }
        // Rewriting an entry can drop an anchor that another needs; what parsed as it was then stays so.
        Optional<JsonValue> changed = repaired.equals(yaml) ? Optional.empty() : tryParse(repaired);
        return changed.map(parsed -> new Strict(repaired, parsed)).orElseGet(() -> new Strict(yaml, whole.get()));
    }

    /** The frontmatter with {@code name} set, in place of the old one or first. */
    String rename(String yaml, SkillName name) {
        String line =
                "name: " + (TYPED.matcher(name.text()).matches() ? Json.quote(name.text()) : name.text()) + newline;
        List<Field> fields = split(yaml);
        String renamed = fields.stream().noneMatch(field -> field.key().equals("name"))
                ? line + yaml
                : fields.stream()
                        .map(field -> field.key().equals("name") ? line + trailer(field) : field.text())
                        .collect(Collectors.joining());
        ObjectNode wanted = Json.object().put("name", name.text());
        Yaml.parse(yaml, file, limits).fields().forEach((key, value) -> wanted.putIfAbsent(key, value.node()));
        if (tryParse(renamed).map(JsonValue::node).equals(Optional.of(wanted))) {
            return renamed;
        }
        // In flow style, or beside a key that was not recognised as one, the name has no lines of its own to replace.
        StringBuilder rewritten = new StringBuilder(line);
        wanted.remove("name");
        for (Map.Entry<String, JsonNode> field : wanted.properties()) {
            rewritten.append(Json.quote(field.getKey()) + ": " + Json.compact(field.getValue()) + newline);
        }
        return rewritten.toString();
    }

    private String repair(Field field, Optional<JsonValue> parsed) {
        if (parsed.isEmpty()) {
            String nested = field.value().lines().findFirst().orElse("").isBlank() && !TEXT_KEYS.contains(field.key())
                    ? quoteNested(field)
                    : "";
            return tryParse(nested).filter(JsonValue::isObject).isPresent() ? nested : asText(field, literal(field));
        }
        JsonValue value = parsed.get().get(field.key());
        if (TEXT_KEYS.contains(field.key()) && value.isPresent() && !value.isString()) {
            return entry(field, Json.quote(literal(field)));
        }
        if (field.key().equals("metadata") && value.isPresent() && !value.isObject()) {
            return asText(field, value.stringIfAny().orElseGet(() -> literal(field)));
        }
        boolean typed = TEXT_KEYS.contains(field.key())
                && value.isString()
                && field.value().strip().startsWith(value.string())
                && TYPED.matcher(value.string()).matches();
        // Some agents end the frontmatter at any line that is `---` once trimmed.
        boolean holdsFence = value.isPresent()
                && field.text().contains("---")
                && field.text().lines().anyMatch(line -> line.strip().equals("---"));
        return typed || holdsFence ? entry(field, Json.compact(value.node())) : field.text();
    }

    /** Codex rejects a {@code metadata} that is not a map. */
    private String asText(Field field, String text) {
        return entry(field, field.key().equals("metadata") ? "{value: " + Json.quote(text) + "}" : Json.quote(text));
    }

    private String entry(Field field, String value) {
        return field.key() + ": " + value + newline + trailer(field);
    }

    /** The unindented comments among a field's lines, which are not part of its value. */
    private String trailer(Field field) {
        return field.text()
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line + newline)
                .collect(Collectors.joining());
    }

    private String quoteNested(Field field) {
        return field.text().lines().map(line -> quoteNested(line) + newline).collect(Collectors.joining());
    }

    private String quoteNested(String written) {
        int indent = written.length() - written.stripLeading().length();
        String line = written.substring(0, indent).replace("\t", "  ") + written.substring(indent);
        Matcher nested = NESTED.matcher(line);
        return nested.matches() && tryParse(line).isEmpty()
                ? nested.group(1) + Json.quote(nested.group(2).strip())
                : line;
    }

    /** The value as its author would read it: one line, without a block's mark or the quotes around it. */
    private static String literal(Field field) {
        String text = field.value()
                .replaceFirst("^[|>][-+]?[ \\t]*\\r?\\n", "")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(String::strip)
                .collect(Collectors.joining(" "));
        boolean quoted = text.length() > 1
                && "\"'".indexOf(text.charAt(0)) >= 0
                && text.charAt(0) == text.charAt(text.length() - 1);
        return quoted ? text.substring(1, text.length() - 1) : text;
    }

    private static List<Field> split(String yaml) {
        List<Field> fields = new ArrayList<>();
        Matcher spaced = KEY.matcher(yaml);
        Matcher unspaced = UNSPACED_KEY.matcher(yaml);
        String key = "";
        int start = 0;
        int valueStart = 0;
        for (int line = 0; line < yaml.length(); line = yaml.indexOf('\n', line) + 1) {
            Matcher found = spaced.region(line, yaml.length()).lookingAt()
                    ? spaced
                    : unspaced.region(line, yaml.length()).lookingAt() ? unspaced : null;
            if (found != null) {
                fields.add(new Field(key, yaml.substring(start, line), valueStart));
                key = found.group(2);
                start = line;
                valueStart = found.end() - line;
            }
        }
        fields.add(new Field(key, yaml.substring(start), valueStart));
        return fields;
    }

    private Optional<JsonValue> tryParse(String yaml) {
        try {
            return Optional.of(Yaml.parse(yaml, file, limits));
        } catch (SkillException e) {
            if (e.code().equals("limit")) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
