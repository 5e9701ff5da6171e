package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import java.util.HashMap;
import java.util.Map;

/** An answer, whole and not yet sent. */
record Response(int status, Map<String, String> headers, byte[] body) {
    static final String JSON = "application/json";

    static Response of(int status, String contentType, byte[] body) {
        return new Response(status, Map.of("Content-Type", contentType), body);
    }

    static Response json(int status, JsonNode body) {
        return of(status, JSON, Json.compact(body).getBytes(UTF_8));
    }

    static Response ok(int status) {
        return json(status, Json.object().put("ok", true));
    }

    /** The registry's documentation says to read `message`, and npm shows `error`. */
    static Response error(int status, String message) {
        return json(status, Json.object().put("error", message).put("message", message));
    }

    Response with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Response(status, more, body);
    }

    Response withEtag() {
        return with("ETag", '"' + Digest.of(Digest.Algorithm.SHA256, body).hex().substring(0, 32) + '"');
    }

    /** 304 if the caller has this body already. */
    Response unlessKnownTo(Call call) {
        String etag = headers.get("ETag");
        boolean known = etag != null
                && call.header("if-none-match")
                        .filter(tags -> tags.contains(etag))
                        .isPresent();
        return known ? new Response(304, headers, new byte[0]) : this;
    }
}
