package dev.skill.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import dev.skill.client.http.HttpCall;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A loopback web host: it serves a folder, takes uploads into it, and gives canned answers. */
public final class Host implements AutoCloseable {
    public record Request(String method, String target, String authorization, String token) {}

    private record Answer(int status, byte[] body) {}

    private final LoopbackServer server;
    private final Folder folder;
    private final Map<String, Answer> answers = Collections.synchronizedMap(new LinkedHashMap<>());
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile String login = "";

    public Host(Folder folder) {
        this.folder = folder;
        server = LoopbackServer.plain(this::handle);
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    public int port() {
        return server.port();
    }

    public List<Request> requests() {
        return requests;
    }

    public void requireLogin(String user, String password) {
        login = HttpCall.basic(user, password);
    }

    /** Answers each request whose path and query match the pattern. The earliest pattern wins. */
    public Host answer(String pattern, int status, String body) {
        return answer(pattern, status, body.getBytes(UTF_8));
    }

    public Host answer(String pattern, int status, byte[] body) {
        answers.put(pattern, new Answer(status, body));
        return this;
    }

    @Override
    public void close() {
        server.close();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request = new Request(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), ""),
                    requireNonNullElse(exchange.getRequestHeaders().getFirst("Private-Token"), ""));
            requests.add(request);
            Answer answer = answer(
                    request,
                    exchange.getRequestURI().getPath().substring(1),
                    exchange.getRequestBody().readAllBytes());
            exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"test\"");
            exchange.getResponseHeaders().add("Connection", "close");
            boolean empty = answer.body().length == 0 || request.method().equals("HEAD");
            exchange.sendResponseHeaders(answer.status(), empty ? -1 : answer.body().length);
            if (!empty) {
                exchange.getResponseBody().write(answer.body());
            }
        }
    }

    private Answer answer(Request request, String file, byte[] upload) {
        if (!login.isEmpty() && !login.equals(request.authorization())) {
            return new Answer(401, new byte[0]);
        }
        for (Map.Entry<String, Answer> canned : answers.entrySet()) {
            if (request.target().matches(canned.getKey())) {
                return canned.getValue();
            }
        }
        if (request.method().equals("PUT")) {
            folder.write(file, upload);
            return new Answer(201, new byte[0]);
        }
        return Files.isRegularFile(folder.path().resolve(file))
                ? new Answer(200, folder.bytes(file))
                : new Answer(404, new byte[0]);
    }
}
