package dev.skill.server.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import io.modelcontextprotocol.spec.McpServerTransportProvider;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * A message a line, and a thread a request. The SDK's own transport ends at the first line that does not parse, cannot
 * cancel a request, and drops a message when two threads send at once.
 */
final class StdioTransport implements McpServerTransportProvider {
    private static final int LONGEST_LINE = 4 << 20;

    private final McpJsonMapper mapper;
    private final OutputStream out;
    private final Set<String> interruptible;
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private @Nullable McpServerSession session;

    private record Running(Thread thread, boolean interruptible, AtomicBoolean cancelled) {}

    /** Cancelling interrupts only the {@code interruptible} tools. The others are short, and finish what they write. */
    StdioTransport(McpJsonMapper mapper, OutputStream out, Set<String> interruptible) {
        this.mapper = mapper;
        this.out = out;
        this.interruptible = interruptible;
    }

    /** Returns when the input has ended and every request has its answer. */
    void serve(InputStream input, Runnable beforeRequest) {
        InputStream in = new BufferedInputStream(input);
        try {
            for (byte[] line = readLine(in); line != null; line = readLine(in)) {
                receive(line, beforeRequest);
            }
            for (Running request : running.values()) {
                request.thread().join();
            }
        } catch (IOException e) {
            throw SkillException.io("read", "stdin", e);
        } catch (InterruptedException e) {
            throw SkillException.interrupted(e);
        }
    }

    private void receive(byte[] line, Runnable beforeRequest) {
        String text = new String(line, UTF_8).replaceFirst("^\uFEFF", "");
        if (line.length > LONGEST_LINE) {
            refuse(
                    NullNode.getInstance(),
                    McpSchema.ErrorCodes.INVALID_REQUEST,
                    "the message is past the limit of 4 MiB");
        } else if (!text.isBlank()) {
            JsonNode json;
            try {
                json = mapper.readValue(text, JsonNode.class);
            } catch (IOException e) {
                refuse(NullNode.getInstance(), McpSchema.ErrorCodes.PARSE_ERROR, "the line is not JSON");
                return;
            }
            try {
                dispatch(json, McpSchema.deserializeJsonRpcMessage(mapper, text), beforeRequest);
            } catch (IOException | RuntimeException e) {
                refuse(json.path("id"), McpSchema.ErrorCodes.INVALID_REQUEST, "the line is not a JSON-RPC message");
            }
        }
    }

    private void dispatch(JsonNode json, McpSchema.JSONRPCMessage message, Runnable beforeRequest) {
        String method = json.path("method").asText();
        if (method.equals("notifications/cancelled")) {
            Running request = running.get(json.path("params").path("requestId").toString());
            if (request != null && !request.cancelled().getAndSet(true) && request.interruptible()) {
                request.thread().interrupt();
            }
        } else if (message instanceof McpSchema.JSONRPCRequest && method.startsWith("tools/")) {
            beforeRequest.run();
            String id = json.path("id").toString();
            Thread thread = new Thread(
                    () -> {
                        try {
                            handle(message);
                        } finally {
                            running.remove(id);
                        }
                    },
                    "skill-request");
            running.put(
                    id,
                    new Running(
                            thread,
                            interruptible.contains(
                                    json.path("params").path("name").asText()),
                            new AtomicBoolean()));
            thread.start();
        } else {
            handle(message);
        }
    }

    private void handle(McpSchema.JSONRPCMessage message) {
        requireNonNull(session).handle(message).onErrorComplete().subscribe();
    }

    private void refuse(JsonNode id, int code, String message) {
        ObjectNode response = Json.object().put("jsonrpc", "2.0").set("id", id);
        response.putObject("error").put("code", code).put("message", message);
        write(response);
    }

    private synchronized void write(JsonNode message) {
        Running request =
                message.has("method") ? null : running.get(message.path("id").toString());
        try {
            if (request == null || !request.cancelled().get()) {
                out.write((Json.compact(message) + "\n").getBytes(UTF_8));
                out.flush();
            }
        } catch (IOException e) {
            // The client has gone, and the end of the input follows.
        }
    }

    /** Nothing at the end of the input. Of a line that is too long, one byte more than the limit is kept. */
    private static byte @Nullable [] readLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                return line.size() == 0 ? null : line.toByteArray();
            }
            if (line.size() <= LONGEST_LINE) {
                line.write(next);
            }
        }
        return line.toByteArray();
    }

    @Override
    public void setSessionFactory(McpServerSession.Factory factory) {
        session = factory.create(new McpServerTransport() {
            @Override
            public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
                return Mono.fromRunnable(() -> write(mapper.convertValue(message, JsonNode.class)));
            }

            @Override
            public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
                return mapper.convertValue(data, type);
            }

            @Override
            public Mono<Void> closeGracefully() {
                return Mono.empty();
            }
        });
    }

    @Override
    public Mono<Void> notifyClients(String method, Object params) {
        return requireNonNull(session).sendNotification(method, params);
    }

    @Override
    public Mono<Void> closeGracefully() {
        return Mono.empty();
    }
}
