package dev.skill.agents.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.json.Json;
import java.util.List;
import java.util.regex.Pattern;

/** Writes frontmatter that every agent's parser reads alike: one line a key, with text quoted as JSON quotes it. */
final class Header {
    private static final Pattern PLAIN = Pattern.compile("(?!(true|false|null|yes|no|on|off|y|n)$)[a-z][a-z0-9-]*");
    private static final Pattern TYPED = Pattern.compile("true|false|\\d{1,9}");

    private final StringBuilder lines = new StringBuilder();

    Header text(String key, String value) {
        return raw(key, PLAIN.matcher(value).matches() ? value : quoted(value));
    }

    Header list(String key, List<String> values) {
        return raw(
                key, "[" + String.join(", ", values.stream().map(Header::quoted).toList()) + "]");
    }

    /** A value as it was read. Reading made text of every scalar, so numbers and booleans get their type back. */
    Header value(String key, JsonNode value) {
        if (value.isContainerNode()) {
            return raw(key, escaped(Json.compact(value)));
        }
        return TYPED.matcher(value.asText()).matches() ? raw(key, value.asText()) : text(key, value.asText());
    }

    Header raw(String key, String value) {
        lines.append(key).append(value.isEmpty() ? ":" : ": ").append(value).append('\n');
        return this;
    }

    String above(String body) {
        return lines.isEmpty() ? body : "---\n" + lines + "---\n\n" + body;
    }

    /** A string of YAML, and of TOML. */
    static String quoted(String text) {
        return escaped(Json.quote(text));
    }

    /** JSON allows characters in a string that YAML or TOML does not. Our JSON escapes all of them but two. */
    private static String escaped(String json) {
        return json.replace("\uFFFE", "\\ufffe").replace("\uFFFF", "\\uffff");
    }
}
