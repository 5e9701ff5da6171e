package dev.skill.client.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** A request. Each method returns a changed copy. */
public final class HttpCall {
    /** What a call sends. */
    record Body(String type, byte[] bytes) {}

    private final String method;
    private final HttpUrl url;
    private final Map<String, String> headers = new LinkedHashMap<>();
    private final Map<String, String> credentials = new LinkedHashMap<>();
    private final List<String> secrets = new ArrayList<>();
    private @Nullable Body body;
    private boolean read;

    private HttpCall(String method, HttpUrl url) {
        this.method = method;
        this.url = url;
        this.read = method.equals("GET") || method.equals("HEAD");
    }

    public static HttpCall get(URI url) {
        return of("GET", url);
    }

    /** A user and password in the address become Basic credentials. */
    public static HttpCall of(String method, URI address) {
        HttpUrl url = Urls.http(address.toString());
        HttpCall call = new HttpCall(
                method,
                url.newBuilder().username("").password("").fragment(null).build());
        return url.username().isEmpty() && url.password().isEmpty()
                ? call
                : call.credential("Authorization", basic(url.username(), url.password()))
                        .masking(url.password());
    }

    /** The value of an {@code Authorization} header for a user and password. */
    public static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    /** A header that may follow a redirect anywhere. */
    public HttpCall header(String name, String value) {
        HttpCall copy = copy();
        copy.headers.put(name, checked(name, value));
        return copy;
    }

    /** A secret header: it goes only to this call's origin, and is masked in messages. */
    public HttpCall credential(String name, String value) {
        HttpCall copy = masking(value.substring(value.indexOf(' ') + 1));
        copy.credentials.put(name, checked(name, value));
        return copy;
    }

    /** Masks a secret that is in the address or the body. */
    public HttpCall masking(String secret) {
        HttpCall copy = copy();
        if (!secret.isEmpty()) {
            copy.secrets.add(secret);
        }
        return copy;
    }

    public HttpCall body(String type, byte[] bytes) {
        HttpCall copy = copy();
        copy.body = new Body(type, bytes);
        return copy;
    }

    public HttpCall json(JsonNode document) {
        return body("application/json", Json.compact(document).getBytes(UTF_8));
    }

    /** Marks a POST that changes nothing, so that it may be repeated. */
    public HttpCall asRead() {
        HttpCall copy = copy();
        copy.read = true;
        return copy;
    }

    /** The text with this call's secrets hidden. */
    public String mask(String text) {
        String masked = text;
        for (String secret : secrets) {
            // A short secret, such as a one-time password, is also a piece of innocent words.
            masked = secret.length() >= 8
                    ? masked.replace(secret, "***")
                    : masked.replaceAll("(?<![\\w.])" + Pattern.quote(secret) + "(?!\\w)", "***");
        }
        return masked;
    }

    /** Equal for calls that ask for the same representation of the same thing. */
    public String identity() {
        return url + "\n" + headers.getOrDefault("Accept", "");
    }

    /** The address, safe to show. */
    @Override
    public String toString() {
        return mask(Urls.display(url));
    }

    String method() {
        return method;
    }

    HttpUrl url() {
        return url;
    }

    boolean isRead() {
        return read;
    }

    Optional<Body> content() {
        return Optional.ofNullable(body);
    }

    Map<String, String> headersFor(HttpUrl destination) {
        Map<String, String> all = new LinkedHashMap<>(headers);
        if (Urls.sameOrigin(url, destination)) {
            all.putAll(credentials);
        }
        return all;
    }

    private HttpCall copy() {
        HttpCall copy = new HttpCall(method, url);
        copy.headers.putAll(headers);
        copy.credentials.putAll(credentials);
        copy.secrets.addAll(secrets);
        copy.body = body;
        copy.read = read;
        return copy;
    }

    private static String checked(String name, String value) {
        if (value.chars().anyMatch(c -> c < 0x20 || c > 0x7E)) {
            throw SkillException.refused(
                    "invalid-header",
                    "the value for `" + name + "` holds a line break or another character that HTTP does not allow");
        }
        return value;
    }
}
