package dev.skill.testregistry;

/** A request that the registry will not carry out. */
final class Refusal extends RuntimeException {
    private final transient Response reply;

    Refusal(int status, String message) {
        this(Response.error(status, message), message);
    }

    private Refusal(Response reply, String message) {
        super(message);
        this.reply = reply;
    }

    /** 401, with the scheme that would be accepted. */
    static Refusal challenge(String scheme, String message) {
        return new Refusal(Response.error(401, message).with("WWW-Authenticate", scheme), message);
    }

    static Refusal notFound(String what) {
        return new Refusal(404, what + " is not in this registry");
    }

    Response reply() {
        return reply;
    }
}
