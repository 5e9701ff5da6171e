package dev.skill.server.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.skill.core.SkillException;
import dev.skill.core.files.Resources;
import dev.skill.core.json.Json;
import dev.skill.operations.ResultJson;
import dev.skill.server.ServerSetup;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.util.JavalinException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Serves the page on loopback, below a secret path, to requests that name this server and come from that page. */
public final class PageServer implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
                    + "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Referrer-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Cache-Control",
            "no-store");

    private final PageApi api;
    private final ServerSetup setup;
    private final Javalin javalin;
    private final String secret = newSecret();
    private final String ticket = newSecret();
    private final AtomicBoolean ticketUsed = new AtomicBoolean();

    /** Port 0 takes a free one. */
    public PageServer(ServerSetup setup, int port) {
        this.setup = setup;
        this.api = new PageApi(setup);
        this.javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.routes.addHttpHandler(HandlerType.GET, "*", this::handle);
            config.routes.addHttpHandler(HandlerType.POST, "*", this::handle);
        });
        try {
            javalin.start(HOST, port);
        } catch (JavalinException e) {
            throw SkillException.environment("cannot-listen", "cannot listen on `" + HOST + ":" + port + "`")
                    .hint("choose another `--port`, or leave it out for a free one")
                    .causedBy(e);
        }
    }

    public String address() {
        return "http://" + HOST + ":" + javalin.port() + "/" + secret + "/";
    }

    /** Leads to the page once. It is for a browser's command line, which other users of the machine can read. */
    public String oneTimeAddress() {
        return "http://" + HOST + ":" + javalin.port() + "/" + ticket;
    }

    private void handle(Context context) {
        HEADERS.forEach(context::header);
        String[] path = context.path().split("/", 3);
        String given = path.length > 1 ? path[1] : "";
        if (!isFromThePage(context)) {
            context.status(403).result("This page is only served to itself, on " + HOST + ".\n");
        } else if (matches(given, ticket) ? !ticketUsed.getAndSet(true) : matches(given, secret) && path.length < 3) {
            context.redirect("/" + secret + "/");
        } else if (!matches(given, secret)) {
            context.status(403).result("Open the address that `skill ui` printed. It is new for each run.\n");
        } else if (path[2].startsWith("api/")) {
            answer(context, path[2].substring("api/".length()));
        } else {
            send(context, path[2].isEmpty() ? "index.html" : path[2]);
        }
    }

    /** A site that points its own name at loopback has another {@code Host}, and any other site another {@code Origin}. */
    private boolean isFromThePage(Context context) {
        String host = context.header("Host");
        String origin = context.header("Origin");
        return Stream.of(HOST, "localhost")
                        .anyMatch(name -> (javalin.port() == 80 ? name : name + ":" + javalin.port()).equals(host))
                && (origin == null ? context.method().equals(HandlerType.GET) : origin.equals("http://" + host));
    }

    private void answer(Context context, String route) {
        context.contentType("application/json; charset=utf-8");
        try {
            ResultJson result = context.method().equals(HandlerType.GET)
                    ? api.read(route, name -> requireNonNullElse(context.queryParam(name), ""))
                    : api.act(route, Json.parse(context.bodyAsBytes(), "the request"));
            context.result(Json.compact(result).getBytes(UTF_8));
        } catch (SkillException e) {
            context.status(
                            switch (e.kind()) {
                                case REFUSED -> 409;
                                case USAGE -> 400;
                                case ENVIRONMENT -> 500;
                            })
                    .result(Json.compact(new ResultJson().add("error", setup.toJson(e)))
                            .getBytes(UTF_8));
        }
    }

    private static void send(Context context, String file) {
        String type = TYPES.get(file.substring(file.indexOf('.') + 1));
        if (type == null || !file.matches("[a-z]+\\.[a-z]+") || PageServer.class.getResource(file) == null) {
            context.status(404);
        } else {
            context.contentType(type + "; charset=utf-8")
                    .result(Resources.text(PageServer.class, file).getBytes(UTF_8));
        }
    }

    private static boolean matches(String given, String expected) {
        return MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
    }

    private static String newSecret() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
