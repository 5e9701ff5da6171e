package dev.skill.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.Cli;
import dev.skill.cli.terminal.Streams;
import dev.skill.cli.testing.Folder;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;

/** Talks to a {@code skill mcp} that runs in this JVM. */
final class McpClient implements AutoCloseable {
    private final Pipe requests;
    private final BufferedReader answers;
    private final Thread server;
    private final List<JsonValue> notifications = new ArrayList<>();
    private int id;

    McpClient(Folder project, String name) throws IOException {
        requests = Pipe.open();
        Pipe replies = Pipe.open();
        answers = new BufferedReader(Channels.newReader(replies.source(), UTF_8));
        OutputStream out = Channels.newOutputStream(replies.sink());
        Streams streams =
                Streams.piped(Channels.newInputStream(requests.source()), out, OutputStream.nullOutputStream());
        server = new Thread(() -> Cli.run(List.of("mcp", "--offline"), project.environment(), streams));
        server.start();
        request(
                "initialize",
                "{'protocolVersion': '2025-06-18', 'capabilities': {}, 'clientInfo': {'name': '" + name
                        + "', 'version': '1'}}");
        send("{'jsonrpc': '2.0', 'method': 'notifications/initialized'}");
    }

    /** Single quotes stand for double ones. */
    void send(String line) {
        try {
            Channels.newOutputStream(requests.sink()).write((line.replace('\'', '"') + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The next response. */
    JsonValue receive() {
        try {
            JsonValue message = Json.parse(answers.readLine(), "stdout");
            if (message.get("method").isPresent()) {
                notifications.add(message);
                return receive();
            }
            return message;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonValue request(String method, String parameters) {
        send("{'jsonrpc': '2.0', 'id': " + ++id + ", 'method': '" + method + "', 'params': " + parameters + "}");
        JsonValue response = receive();
        assertThat(response.get("id").integer(0)).isEqualTo(id);
        assertThat(response.get("error").isPresent()).as("%s", response.node()).isFalse();
        return response.get("result");
    }

    /** The structured result of a call that must succeed. */
    JsonValue call(String tool, String arguments) {
        JsonValue result = request("tools/call", "{'name': '" + tool + "', 'arguments': " + arguments + "}");
        assertThat(result.get("isError").bool(false)).as("%s", result.node()).isFalse();
        return result.get("structuredContent");
    }

    /** The text of a call that must fail. */
    String error(String tool, String arguments) {
        JsonValue result = request("tools/call", "{'name': '" + tool + "', 'arguments': " + arguments + "}");
        assertThat(result.get("isError").bool(false)).as("%s", result.node()).isTrue();
        return result.get("content").items().get(0).get("text").string();
    }

    List<String> notified() {
        return notifications.stream()
                .map(message -> message.get("method").string())
                .toList();
    }

    @Override
    public void close() throws IOException {
        requests.sink().close();
        try {
            server.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
