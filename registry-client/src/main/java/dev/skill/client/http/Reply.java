package dev.skill.client.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.resolver.Source;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** A server's answer, after redirects. Its body can be read once, while the handler runs. */
public final class Reply {
    private static final int LONGEST_ERROR = 16 << 10;

    private final HttpCall call;
    private final Response response;
    private final Limits limits;
    private @Nullable String errorText;

    /** The cause of the failure for a 403. Its message is the server's own. */
    public static final class Forbidden extends Exception {
        private Forbidden(String said) {
            super(said);
        }
    }

    Reply(HttpCall call, Response response, Limits limits) {
        this.call = call;
        this.response = response;
        this.limits = limits;
    }

    public int status() {
        return response.code();
    }

    /** Whether the server says that there is no such thing. */
    public boolean isMissing() {
        return status() == 404 || status() == 410;
    }

    /** The address that answered. */
    public URI url() {
        return response.request().url().uri();
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(response.header(name));
    }

    /** This reply, if its status is 2xx. */
    public Reply successful() {
        if (!response.isSuccessful()) {
            throw failure();
        }
        return this;
    }

    /** The body, refused once it is past the download limit. */
    public InputStream body() {
        limits.check(Limit.DOWNLOAD_BYTES, response.body().contentLength(), call.toString());
        return limits.bounded(Limit.DOWNLOAD_BYTES, response.body().byteStream(), call.toString());
    }

    public JsonValue json() throws IOException {
        byte[] bytes = body().readAllBytes();
        try {
            return Json.parse(bytes, call.toString());
        } catch (SkillException e) {
            throw SkillException.environment("bad-response", "`" + call + "` did not answer with JSON")
                    .causedBy(e);
        }
    }

    /** The start of the body of a refusal. */
    public String errorText() {
        if (errorText == null) {
            try {
                errorText = new String(response.body().byteStream().readNBytes(LONGEST_ERROR), UTF_8);
            } catch (IOException e) {
                errorText = "";
            }
        }
        return errorText;
    }

    /** The body of a refusal, if it is a JSON object. */
    public Optional<JsonValue> errorJson() {
        return SkillException.quietly(() -> Json.parse(errorText(), call.toString()))
                .filter(JsonValue::isObject);
    }

    /** The status as an error: {@code unauthorized}, {@code not-found}, {@code network} or {@code rejected}. */
    public SkillException failure() {
        String said = call.mask(explanation());
        String message = "`" + call + "` answered " + status()
                + (said.isEmpty() ? "" : ": " + (said.length() > 300 ? said.substring(0, 300) + "..." : said));
        if (status() == 401 || status() == 403) {
            SkillException error = SkillException.refused(Http.UNAUTHORIZED, message);
            return status() == 403 ? error.causedBy(new Forbidden(said)) : error;
        }
        if (isMissing()) {
            return SkillException.refused(Source.NOT_FOUND, message);
        }
        return status() / 100 != 4 || status() == 407 || isTransient()
                ? SkillException.environment(Http.NETWORK, message)
                : SkillException.refused("rejected", message);
    }

    /** How long the server asks us to wait. */
    public Optional<Duration> retryAfter() {
        return header("Retry-After")
                .flatMap(value -> value.matches("\\d{1,12}")
                        ? Optional.of(Duration.ofSeconds(Long.parseLong(value)))
                        : Optional.ofNullable(response.headers().getInstant("Retry-After"))
                                .map(time -> Duration.between(Instant.now(), time)));
    }

    boolean isTransient() {
        return status() == 408 || status() == 429 || (status() >= 500 && status() != 501);
    }

    private String explanation() {
        String plain = errorText().strip();
        return errorJson().map(Reply::explanation).orElse(plain.startsWith("<") ? "" : plain);
    }

    /** Artifactory lists its complaints under {@code errors}. */
    private static String explanation(JsonValue json) {
        return json.firstString("message", "error", "reason")
                .orElseGet(() -> json.node()
                        .path("errors")
                        .valueStream()
                        .map(error -> error.isTextual()
                                ? error.textValue()
                                : error.path("message").asText())
                        .filter(text -> !text.isBlank())
                        .collect(Collectors.joining("; ")));
    }
}
