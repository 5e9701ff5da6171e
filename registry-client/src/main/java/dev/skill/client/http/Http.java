package dev.skill.client.http;

import static dev.skill.core.text.Message.command;
import static java.util.Objects.requireNonNullElse;

import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.HttpUrl;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Sends calls, from any number of threads at once. Nothing is set up until the first one. */
public final class Http implements AutoCloseable {
    /** The code of a failure to get an answer. After a write it leaves the outcome unknown. */
    public static final String NETWORK = "network";

    /** The code for 401 and 403. */
    public static final String UNAUTHORIZED = "unauthorized";

    /** The header that marks a call to an npm registry. */
    public static final String NPM_COMMAND = "npm-command";

    private static final int MOST_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    /** Reads a reply. It may run again: an {@link IOException} from it is taken as a broken connection. */
    @FunctionalInterface
    public interface Handler<T> {
        T handle(Reply reply) throws IOException;
    }

    private final SourceSettings settings;
    private final Supplier<Network> configuration;
    private @Nullable Transport transport;

    public Http(SourceSettings settings, Supplier<Network> configuration) {
        this.settings = settings;
        this.configuration = configuration;
    }

    /** The body of a successful reply, as JSON. */
    public JsonValue json(HttpCall call) {
        return send(call, reply -> reply.successful().json());
    }

    /**
     * Gives the reply to the handler, whatever its status. A read is first repeated after a broken connection, 408, 429
     * and 5xx. A write is sent once.
     */
    public <T> T send(HttpCall call, Handler<T> handler) {
        if (settings.offline()) {
            throw SkillException.environment("offline", "`" + call + "` cannot be reached with `--offline`");
        }
        int retries = call.isRead() ? transport().network().retries() : 0;
        boolean timedOut = false;
        for (int attempt = 0; ; attempt++) {
            Duration wait = backOff(attempt);
            try (Response response = follow(call)) {
                Reply reply = new Reply(call, response, settings.limits());
                Duration asked = reply.retryAfter().orElse(Duration.ZERO);
                if (!reply.isTransient() || attempt >= retries || asked.compareTo(LONGEST_WAIT) > 0) {
                    return handler.handle(reply);
                }
                wait = asked.compareTo(wait) > 0 ? asked : wait;
            } catch (IOException e) {
                // Each timeout has already cost a long wait, so only the first is retried.
                boolean timeout = e instanceof InterruptedIOException;
                if (attempt >= retries || isUntrusted(e) || (timeout && timedOut)) {
                    throw unreachable(call, e);
                }
                timedOut |= timeout;
            }
            settings.reporter().progress("Trying " + call + " again");
            pause(wait);
        }
    }

    /** Waits between two calls. */
    public static void pause(Duration time) {
        try {
            Thread.sleep(Math.max(0, time.toMillis()));
        } catch (InterruptedException e) {
            throw SkillException.interrupted(e);
        }
    }

    @Override
    public synchronized void close() {
        if (transport != null) {
            transport.close();
        }
    }

    private Response follow(HttpCall call) throws IOException {
        HttpUrl url = call.url();
        for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
            settings.requireSecure(url.scheme(), url.host());
            Response response = transport().exchange(call, url);
            settings.reporter().debug(call.mask(call.method() + " " + Urls.display(url) + " " + response.code()));
            if (call.headersFor(url).containsKey(NPM_COMMAND)) {
                response.headers("npm-notice")
                        .forEach(notice -> settings.reporter().warn("the registry says: " + call.mask(notice)));
            }
            String location = response.header("Location");
            if (location == null || !REDIRECTS.contains(response.code())) {
                return response;
            }
            response.close();
            url = redirect(call, url, location);
        }
        throw SkillException.environment(NETWORK, "`" + call + "` redirects more than " + MOST_REDIRECTS + " times");
    }

    private static HttpUrl redirect(HttpCall call, HttpUrl from, String location) {
        HttpUrl to = from.resolve(location);
        String move = "`" + call + "` redirects to `" + call.mask(Urls.display(to == null ? location : to)) + "`";
        if (to == null) {
            throw SkillException.environment(NETWORK, move + ", which is not a web address");
        }
        if (from.isHttps() && !to.isHttps()) {
            throw SkillException.refused("insecure", move + ", which is plain `http`");
        }
        // The body of a write may itself be a secret: a password, or a private package.
        if (!call.isRead() && !Urls.sameOrigin(call.url(), to)) {
            throw SkillException.refused(
                            "redirected", move + ", and a change is sent only to the server that was named")
                    .hint("if that server is the one that you mean, use its address");
        }
        return to;
    }

    private synchronized Transport transport() {
        if (transport == null) {
            transport = new Transport(configuration.get());
        }
        return transport;
    }

    private static Duration backOff(int attempt) {
        long millis = 200L << Math.min(attempt, 6);
        return Duration.ofMillis(millis + ThreadLocalRandom.current().nextLong(millis / 2));
    }

    private static boolean isUntrusted(IOException e) {
        return e instanceof SSLPeerUnverifiedException
                || (e instanceof SSLException && e.getCause() instanceof CertificateException);
    }

    private SkillException unreachable(HttpCall call, IOException e) {
        Network network = transport().network();
        String reason;
        if (isUntrusted(e)) {
            reason = "its certificate is not trusted";
        } else if (e instanceof InterruptedIOException) {
            reason = "no answer for " + network.timeout().toSeconds() + "s";
        } else if (e instanceof UnknownHostException) {
            reason = "the host is not known";
        } else if (e instanceof java.net.ConnectException) {
            reason = "no connection could be made";
        } else {
            reason = call.mask(requireNonNullElse(e.getMessage(), "the connection was closed"));
        }
        SkillException failure = SkillException.environment(NETWORK, "cannot reach `" + call + "`: " + reason)
                .causedBy(e);
        network.proxies()
                .choose(call.url())
                .ifPresent(proxy -> failure.detail("through the proxy " + Urls.display(proxy)));
        return isUntrusted(e)
                ? failure.hint(
                        "name your certificate authority with ", command("config set " + Network.CA_FILE + " FILE"))
                : failure.hint("check the address and the connection; `--offline` works from the cache");
    }
}
