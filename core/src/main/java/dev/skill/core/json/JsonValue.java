package dev.skill.core.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.SkillException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON or YAML document. It may be absent, so lookups chain; a value of the wrong type is an error that
 * names the document and the field. {@code null} counts as absent.
 */
public final class JsonValue {
    private final JsonNode node;
    private final String document;
    private final @Nullable JsonValue parent;
    private final String step;

    public JsonValue(JsonNode root, String document) {
        this(root, document, null, "");
    }

    private JsonValue(JsonNode node, String document, @Nullable JsonValue parent, String step) {
        this.node = node;
        this.document = document;
        this.parent = parent;
        this.step = step;
    }

    public JsonNode node() {
        return node;
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    public boolean isObject() {
        return node.isObject();
    }

    public boolean isArray() {
        return node.isArray();
    }

    public boolean isString() {
        return node.isTextual();
    }

    public JsonValue get(String key) {
        requireObjectIfPresent();
        return new JsonValue(node.path(key), document, this, key);
    }

    /** The members in the document's order; none if absent. */
    public Map<String, JsonValue> fields() {
        requireObjectIfPresent();
        Map<String, JsonValue> fields = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            fields.put(field.getKey(), new JsonValue(field.getValue(), document, this, field.getKey()));
        }
        return fields;
    }

    /** The elements; none if absent. */
    public List<JsonValue> items() {
        if (isPresent() && !isArray()) {
            throw invalid("must be a list");
        }
        List<JsonValue> items = new ArrayList<>();
        for (JsonNode item : node) {
            items.add(new JsonValue(item, document, this, "[" + items.size() + "]"));
        }
        return items;
    }

    /** This value, which must not be absent. */
    public JsonValue required() {
        if (!isPresent()) {
            throw invalid("is missing");
        }
        return this;
    }

    /** What {@code read} makes of each element. */
    public <T> List<T> items(Function<JsonValue, T> read) {
        return items().stream().map(read).toList();
    }

    public Optional<JsonValue> ifAny() {
        return isPresent() ? Optional.of(this) : Optional.empty();
    }

    public String string() {
        if (!isString()) {
            throw invalid(isPresent() ? "must be a string" : "is missing");
        }
        return node.textValue();
    }

    public Optional<String> optionalString() {
        return isPresent() ? Optional.of(string()) : Optional.empty();
    }

    /** The value if it is a string; for other people's formats, where any other type is not ours to refuse. */
    public Optional<String> stringIfAny() {
        return Optional.ofNullable(node.textValue());
    }

    /** The first of these members that is a string. */
    public Optional<String> firstString(String... keys) {
        return Stream.of(keys).flatMap(key -> get(key).stringIfAny().stream()).findFirst();
    }

    /** A string, number or boolean as text. */
    public String scalar() {
        if (!isPresent() || node.isContainerNode()) {
            throw invalid(isPresent() ? "must be a single value" : "is missing");
        }
        return node.asText();
    }

    public List<String> strings() {
        return items(JsonValue::string);
    }

    /** An object of strings, in the document's order; empty if absent. */
    public Map<String, String> stringMap() {
        Map<String, String> map = new LinkedHashMap<>();
        fields().forEach((key, value) -> map.put(key, value.string()));
        return map;
    }

    public boolean bool(boolean ifAbsent) {
        if (isPresent() && !node.isBoolean()) {
            throw invalid("must be `true` or `false`");
        }
        return isPresent() ? node.booleanValue() : ifAbsent;
    }

    public long integer(long ifAbsent) {
        if (isPresent() && !(node.isIntegralNumber() && node.canConvertToLong())) {
            throw invalid("must be a whole number");
        }
        return isPresent() ? node.longValue() : ifAbsent;
    }

    /** The string, parsed; the parser's refusal is reported as this field's. */
    public <T> T as(Function<String, T> parser) {
        String text = string();
        return within(() -> parser.apply(text));
    }

    public <T> Optional<T> optional(Function<String, T> parser) {
        return isPresent() ? Optional.of(as(parser)) : Optional.empty();
    }

    /** Runs a step whose refusal is about this field, such as parsing its key. */
    public <T> T within(Supplier<T> step) {
        try {
            return step.get();
        } catch (SkillException e) {
            throw e.about(where());
        }
    }

    /** An error that reads "`FILE`: `FIELD` PROBLEM". */
    public SkillException invalid(String problem) {
        return SkillException.refused("invalid-field", where() + " " + problem);
    }

    private void requireObjectIfPresent() {
        if (isPresent() && !isObject()) {
            throw invalid("must be an object");
        }
    }

    private String where() {
        return "`" + document + "`" + (parent == null ? "" : ": `" + path() + "`");
    }

    private String path() {
        if (parent == null) {
            return "";
        }
        String above = parent.path();
        return above.isEmpty() || parent.isArray() ? above + step : above + "." + step;
    }
}
