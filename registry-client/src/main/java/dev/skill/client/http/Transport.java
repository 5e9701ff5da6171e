package dev.skill.client.http;

import dev.skill.core.Memo;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.X509TrustManager;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** One request and its response on OkHttp, which is left to follow and repeat nothing. */
final class Transport implements AutoCloseable {
    private static final String PROXY_AUTHORIZATION = "Proxy-Authorization";

    private record Route(boolean secure, Optional<HttpUrl> proxy) {}

    private final Network network;
    private final ConnectionPool pool = new ConnectionPool(32, 30, TimeUnit.SECONDS);
    private final Memo<Route, OkHttpClient> clients = new Memo<>();

    Transport(Network network) {
        this.network = network;
    }

    Network network() {
        return network;
    }

    Response exchange(HttpCall call, HttpUrl url) throws IOException {
        Route route = new Route(url.isHttps(), network.proxies().choose(url));
        Request.Builder request = new Request.Builder().url(url).header("User-Agent", "agent-skill");
        call.headersFor(url).forEach(request::header);
        if (!route.secure()) {
            route.proxy().flatMap(Transport::login).ifPresent(login -> request.header(PROXY_AUTHORIZATION, login));
        }
        request.method(call.method(), call.isRead() && call.content().isEmpty() ? null : new Upload(call));
        OkHttpClient client = clients.get(route, () -> build(route));
        if (!call.isRead()) {
            // A pooled connection that the server has just closed would fail a write that cannot be repeated.
            client = client.newBuilder()
                    .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
                    .build();
        }
        return client.newCall(request.build()).execute();
    }

    @Override
    public void close() {
        pool.evictAll();
    }

    private OkHttpClient build(Route route) {
        OkHttpClient.Builder builder = new OkHttpClient.Builder()
                .connectionPool(pool)
                .followRedirects(false)
                .connectTimeout(network.timeout())
                .readTimeout(network.timeout())
                .writeTimeout(network.timeout())
                .proxy(Proxy.NO_PROXY);
        route.proxy()
                .map(proxy -> InetSocketAddress.createUnresolved(proxy.host(), proxy.port()))
                .ifPresent(address -> builder.proxy(new Proxy(Proxy.Type.HTTP, address)));
        if (!route.secure()) {
            return builder.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT)).build();
        }
        // OkHttp asks before it opens a tunnel, and again if the proxy refuses.
        route.proxy()
                .flatMap(Transport::login)
                .ifPresent(login -> builder.proxyAuthenticator((unused, response) -> {
                    Request asked = response.request();
                    boolean first = asked.method().equals("CONNECT") && asked.header(PROXY_AUTHORIZATION) == null;
                    return first
                            ? asked.newBuilder()
                                    .header(PROXY_AUTHORIZATION, login)
                                    .build()
                            : null;
                }));
        if (!network.authorities().isEmpty()) {
            X509TrustManager trust = network.authorities().trustManager();
            builder.sslSocketFactory(Authorities.sockets(trust), trust);
        }
        return builder.build();
    }

    private static Optional<String> login(HttpUrl proxy) {
        return proxy.username().isEmpty()
                ? Optional.empty()
                : Optional.of(HttpCall.basic(proxy.username(), proxy.password()));
    }

    /** OkHttp never sends a one-shot body twice, so every write has one, even if it is empty. */
    private static final class Upload extends RequestBody {
        private final HttpCall call;

        Upload(HttpCall call) {
            this.call = call;
        }

        @Override
        public @Nullable MediaType contentType() {
            return call.content().map(body -> MediaType.get(body.type())).orElse(null);
        }

        @Override
        public long contentLength() {
            return call.content().map(body -> body.bytes().length).orElse(0);
        }

        @Override
        public boolean isOneShot() {
            return !call.isRead();
        }

        @Override
        public void writeTo(BufferedSink sink) throws IOException {
            sink.write(call.content().map(HttpCall.Body::bytes).orElse(new byte[0]));
        }
    }
}
