package dev.skill.agents;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How an agent reaches an MCP server. Its texts may hold {@code ${VARIABLE}}, which the agent fills in. */
public sealed interface McpTransport {
    /** A program that the agent starts. */
    record Local(String command, List<String> arguments, Map<String, String> variables) implements McpTransport {
        public List<String> words() {
            return Stream.concat(Stream.of(command), arguments.stream()).toList();
        }
    }

    /** A service, over streamable HTTP or else server-sent events. */
    record Remote(String url, boolean sse, Map<String, String> headers) implements McpTransport {}
}
