package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Function;
import java.util.function.Predicate;

/** A way to fail. It applies to every request, every time, until narrowed: {@code Fault.truncate().onTarballs().times(1)}. */
public final class Fault {
    sealed interface Effect {}

    /** The request is not carried out, and this is its answer. */
    record Answer(Function<Call, Response> reply) implements Effect {}

    /** The request is carried out, and its answer is damaged. */
    enum Damage implements Effect {
        STALL,
        STALL_IN_BODY,
        TRUNCATE,
        CORRUPT,
        LOSE
    }

    /** The connection closes, and the request is not carried out. */
    record Drop() implements Effect {}

    private final Effect effect;
    private final Predicate<Call> applies;
    private final long times;

    private Fault(Effect effect, Predicate<Call> applies, long times) {
        this.effect = effect;
        this.applies = applies;
        this.times = times;
    }

    private static Fault of(Effect effect) {
        return new Fault(effect, call -> true, Long.MAX_VALUE);
    }

    public static Fault status(int status) {
        return of(new Answer(call -> Response.error(status, "an injected fault")));
    }

    /** 429 with `Retry-After`. */
    public static Fault rateLimit(int retryAfterSeconds) {
        return of(new Answer(call ->
                Response.error(429, "too many requests").with("Retry-After", Integer.toString(retryAfterSeconds))));
    }

    /** Any answer at all, such as a proxy's HTML page. */
    public static Fault answer(int status, String contentType, String body) {
        return of(new Answer(call -> Response.of(status, contentType, body.getBytes(UTF_8))));
    }

    /** 307 to the same path and query under another registry's URL, or under this one's. */
    public static Fault redirect(String baseUrl) {
        return of(new Answer(call -> Response.of(307, "text/plain", new byte[0])
                .with("Location", baseUrl.replaceFirst("/$", "") + call.target())));
    }

    /** Sends nothing until the faults are cleared or the registry closes. */
    public static Fault stall() {
        return of(Damage.STALL);
    }

    /** Sends the headers and half of the body, and then stalls. */
    public static Fault stallInBody() {
        return of(Damage.STALL_IN_BODY);
    }

    /** Promises the whole body, sends half and closes the connection. */
    public static Fault truncate() {
        return of(Damage.TRUNCATE);
    }

    /** Sends a body of the right length with a wrong byte in the middle and another at the end. */
    public static Fault corrupt() {
        return of(Damage.CORRUPT);
    }

    /** Carries the request out and closes the connection unanswered: a publish is stored, and the client cannot know. */
    public static Fault loseAnswer() {
        return of(Damage.LOSE);
    }

    /** Closes the connection without carrying the request out. */
    public static Fault drop() {
        return of(new Drop());
    }

    public Fault onMethod(String method) {
        return when(call -> call.method().equals(method));
    }

    /** Only where the decoded path, such as {@code /@acme/deploy}, contains the text. */
    public Fault onPath(String text) {
        return when(call -> call.path().contains(text));
    }

    public Fault onTarballs() {
        return onMethod("GET").when(call -> call.path().endsWith(".tgz"));
    }

    public Fault onMetadata() {
        return onMethod("GET").when(call -> !call.path().contains("/-/"));
    }

    /** Only for the first so many requests that match. */
    public Fault times(int count) {
        return new Fault(effect, applies, count);
    }

    private Fault when(Predicate<Call> condition) {
        return new Fault(effect, applies.and(condition), times);
    }

    Effect effect() {
        return effect;
    }

    boolean appliesTo(Call call, long timesSoFar) {
        return timesSoFar < times && applies.test(call);
    }
}
