package dev.skill.testregistry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;

/** Maps records and maps to JSON objects and back. */
final class Records {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);

    private Records() {}

    static ObjectNode toJson(Object value) {
        return MAPPER.valueToTree(value);
    }

    static <T> T read(JsonValue json, Class<T> type) {
        try {
            return MAPPER.treeToValue(StoredPackage.objectOf(json), type);
        } catch (JsonProcessingException e) {
            throw json.invalid("is damaged: " + Json.complaint(e)).causedBy(e);
        }
    }
}
