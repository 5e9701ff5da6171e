package dev.skill.testregistry;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Percent;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** A request. Its body is read only when a route asks, which is after it has checked who is calling. */
final class Call {
    /** A publish carries its tarball in base64. */
    static final int LARGEST_PUBLISH = 64 << 20;

    static final int LARGEST_BODY = 1 << 20;

    private static final Pattern HOST = Pattern.compile("[\\w.-]+(:\\d+)?|\\[[\\w:.]+](:\\d+)?");

    private final Context context;
    private final String path;
    private final Map<String, String> headers = new HashMap<>();

    Call(Context context) {
        this.context = context;
        this.path = Percent.decode(context.path());
        context.headerMap().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
    }

    String method() {
        return context.req().getMethod();
    }

    /** Decoded, so that a scope's slash is the same however it was written. */
    String path() {
        return path;
    }

    /** The path and query as they were sent. */
    String target() {
        return context.path() + (context.queryString() == null ? "" : "?" + context.queryString());
    }

    /** The registry's URL as this caller knows it. */
    String baseUrl() {
        String host = header("host")
                .filter(text -> HOST.matcher(text).matches())
                .orElseThrow(() -> new Refusal(400, "the request has no valid `Host` header"));
        boolean secure = header("x-forwarded-proto").filter("https"::equals).isPresent();
        return (secure ? "https://" : "http://") + host + "/";
    }

    Map<String, String> headers() {
        return Collections.unmodifiableMap(headers);
    }

    Optional<String> header(String lowerCaseName) {
        return Optional.ofNullable(headers.get(lowerCaseName));
    }

    Optional<String> query(String name) {
        return Optional.ofNullable(context.queryParam(name));
    }

    /** The limit holds for what is sent and for what that inflates to. */
    JsonValue json(int limit) {
        if (context.req().getContentLengthLong() > limit) {
            throw tooLarge(limit);
        }
        boolean gzipped =
                header("content-encoding").filter("gzip"::equalsIgnoreCase).isPresent();
        try (InputStream sent = context.req().getInputStream();
                InputStream in = gzipped ? new GZIPInputStream(sent) : sent) {
            byte[] body = in.readNBytes(limit + 1);
            if (body.length > limit) {
                throw tooLarge(limit);
            }
            return Json.parse(body, "the request");
        } catch (IOException e) {
            throw new Refusal(
                    400, "the request's body cannot be read: " + requireNonNullElse(e.getMessage(), "it ends early"));
        }
    }

    private static Refusal tooLarge(int limit) {
        return new Refusal(413, "the request is past the limit of " + (limit >> 20) + " MiB");
    }
}
