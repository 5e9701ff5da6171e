package dev.skill.server.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Resources;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Printable;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.check.CheckList;
import dev.skill.operations.check.RunChecks;
import dev.skill.server.RequestScope;
import dev.skill.server.ServerSetup;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.json.schema.jackson2.DefaultJsonSchemaValidator;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpServerFeatures.SyncToolSpecification;
import io.modelcontextprotocol.server.McpSyncServer;
import io.modelcontextprotocol.server.McpSyncServerExchange;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Serves the tools to one client, on the SDK's server, which checks arguments and results against the schemas. */
public final class ToolServer {
    private static final String TOOLS = "tools.json";

    /** A model reads all of a result, so longer lists are cut. */
    private static final int LONGEST_LIST = 200;

    private final ServerSetup setup;
    private final ObjectMapper jackson = new ObjectMapper();
    private final McpJsonMapper mapper = new JacksonMcpJsonMapper(jackson);
    private final JsonValue declared = Json.parse(Resources.text(ToolServer.class, TOOLS), TOOLS);
    private final Map<String, McpSchema.Tool> offered = new HashMap<>();
    private List<Long> offeredFor = List.of();

    public ToolServer(ServerSetup setup) {
        this.setup = setup;
    }

    /** Returns when the input has ended. */
    public void serve(String version, InputStream in, OutputStream out) {
        StdioTransport transport = new StdioTransport(mapper, out, ToolCalls.CHECKS);
        McpSyncServer server = McpServer.sync(transport)
                .serverInfo("agent-skill", version)
                .capabilities(McpSchema.ServerCapabilities.builder().tools(true).build())
                .jsonMapper(mapper)
                .jsonSchemaValidator(new DefaultJsonSchemaValidator(jackson))
                .immediateExecution(true)
                .tools(changedTools())
                .build();
        transport.serve(in, () -> changedTools().forEach(server::addTool));
    }

    /** At first all; later those whose {@code only} no longer lists what is installed. */
    private List<SyncToolSpecification> changedTools() {
        Project project = setup.project();
        List<Long> stamps = Stream.of(project.manifestFile(), project.lockFile())
                .flatMap(file ->
                        Stream.of(file.toFile().lastModified(), file.toFile().length()))
                .toList();
        if (stamps.equals(offeredFor)) {
            return List.of();
        }
        offeredFor = stamps;
        CheckList checks = SkillException.quietly(
                        () -> new RunChecks(project, setup.environment(), Reporter.SILENT).list())
                .orElseGet(() -> new CheckList(List.of(), List.of()));
        List<SyncToolSpecification> changed = new ArrayList<>();
        declared.fields().forEach((name, declaration) -> {
            McpSchema.Tool tool = tool(name, declaration, ToolCalls.choices(name, checks));
            if (!tool.equals(offered.put(name, tool))) {
                changed.add(new SyncToolSpecification(tool, this::call));
            }
        });
        return changed;
    }

    private McpSchema.Tool tool(String name, JsonValue declaration, List<String> choices) {
        ObjectNode tool = declaration.node().deepCopy();
        tool.withObjectProperty("inputSchema")
                .put("type", "object")
                .put("additionalProperties", false)
                .withObjectProperty("properties");
        tool.withObjectProperty("outputSchema").put("type", "object");
        if (!choices.isEmpty()) {
            tool.withObject("/inputSchema/properties/only/items").set("enum", Json.strings(choices));
        }
        return mapper.convertValue(tool.put("name", name), McpSchema.Tool.class);
    }

    private McpSchema.CallToolResult call(McpSyncServerExchange exchange, McpSchema.CallToolRequest request) {
        JsonValue arguments = new JsonValue(jackson.valueToTree(request.arguments()), request.name());
        String client =
                exchange.getClientInfo() == null ? "" : exchange.getClientInfo().name();
        try {
            ResultJson result = RequestScope.run(
                    setup,
                    progress(exchange, request),
                    scope -> run(new ToolCalls(scope, arguments, client), request.name()));
            shorten(result);
            return McpSchema.CallToolResult.builder()
                    .addTextContent(Json.compact(result))
                    .structuredContent(mapper.convertValue(result, Object.class))
                    .isError(false)
                    .build();
        } catch (SkillException e) {
            String text = Stream.of(
                            Stream.of("error[" + e.code() + "]: " + e.getMessage()),
                            e.details().stream().map(detail -> "  " + detail),
                            e.hints().stream()
                                    .map(hint -> "hint: " + setup.spelling().apply(hint)))
                    .flatMap(lines -> lines)
                    .map(Printable::line)
                    .collect(Collectors.joining("\n"));
            return McpSchema.CallToolResult.builder()
                    .addTextContent(text)
                    .isError(true)
                    .build();
        }
    }

    /**
     * Tools that lock a file take turns. The system counts locks by process, and reports a deadlock if two servers each
     * hold one on one thread and wait for the other's on a second.
     */
    private ObjectNode run(ToolCalls calls, String tool) {
        if (!tool.equals("learn") && !tool.endsWith("_task")) {
            return calls.run(tool);
        }
        synchronized (this) {
            return calls.run(tool);
        }
    }

    private static Consumer<String> progress(McpSyncServerExchange exchange, McpSchema.CallToolRequest request) {
        Object token = request.progressToken();
        AtomicInteger steps = new AtomicInteger();
        return message -> {
            if (token != null && !Thread.currentThread().isInterrupted()) {
                exchange.progressNotification(McpSchema.ProgressNotification.builder(token, steps.incrementAndGet())
                        .message(message)
                        .build());
            }
        };
    }

    /** Says under {@code omitted} how many items each list has lost. */
    private static void shorten(ResultJson result) {
        Map<String, Integer> omitted = new TreeMap<>();
        for (Map.Entry<String, JsonNode> field : result.properties()) {
            if (field.getValue() instanceof ArrayNode list && list.size() > LONGEST_LIST) {
                omitted.put(field.getKey(), list.size() - LONGEST_LIST);
                field.setValue(Json.array()
                        .addAll(list.valueStream().limit(LONGEST_LIST).toList()));
            }
        }
        if (!omitted.isEmpty()) {
            result.add("omitted", omitted);
        }
    }
}
