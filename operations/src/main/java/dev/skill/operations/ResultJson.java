package dev.skill.operations;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A result's JSON form, built field by field. Booleans, numbers, collections and maps keep their kind, an absent value is
 * null, and all else, such as a name, a version or a path, is written as its text.
 */
// The warning is about the signature of Jackson's own `deepCopy`.
@SuppressWarnings({"unchecked", "serial"})
public final class ResultJson extends ObjectNode {
    public ResultJson() {
        super(JsonNodeFactory.instance);
    }

    /** A field for each of a public record's components, whose names must then stay as they are. */
    public static ResultJson of(Record value) {
        ResultJson json = new ResultJson();
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            try {
                json.add(component.getName(), component.getAccessor().invoke(value));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return json;
    }

    public ResultJson add(String key, @Nullable Object value) {
        set(key, node(value));
        return this;
    }

    /** An array of each item's form. */
    public <T> ResultJson add(String key, Collection<T> items, Function<T, ?> form) {
        return add(key, items.stream().map(form).toList());
    }

    public ResultJson addIfPresent(String key, Optional<?> value) {
        return value.isPresent() ? add(key, value) : this;
    }

    public ResultJson addAll(ObjectNode fields) {
        setAll(fields);
        return this;
    }

    private JsonNode node(@Nullable Object value) {
        if (value == null) {
            return nullNode();
        } else if (value instanceof JsonNode node) {
            return node;
        } else if (value instanceof Optional<?> optional) {
            return node(optional.orElse(null));
        } else if (value instanceof Boolean flag) {
            return booleanNode(flag);
        } else if (value instanceof Integer || value instanceof Long) {
            return numberNode(((Number) value).longValue());
        } else if (value instanceof Collection<?> items) {
            return arrayNode().addAll(items.stream().map(this::node).toList());
        } else if (value instanceof Map<?, ?> fields) {
            ResultJson object = new ResultJson();
            fields.forEach((key, field) -> object.add(key.toString(), field));
            return object;
        }
        return textNode(value.toString());
    }
}
