package dev.skill.testregistry;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A request that the registry received. {@code toString} shows no secret.
 *
 * @param path decoded, without the query
 * @param headers by lower-case name
 * @param status of the answer, whether or not a fault kept it from arriving; 0 if there was none
 */
public record LoggedRequest(String method, String path, Map<String, String> headers, int status) {
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name.toLowerCase(Locale.ROOT)));
    }

    /** As in {@code GET /@acme/deploy 200}. */
    @Override
    public String toString() {
        return method + " " + path.replaceFirst("(?s)(/-/user/token/).+", "$1***") + " " + status;
    }
}
