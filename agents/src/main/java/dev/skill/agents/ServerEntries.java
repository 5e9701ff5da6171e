package dev.skill.agents;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.placement.Placement;
import java.nio.file.Path;
import java.util.Map;

/** The parts of an MCP server's entry that agents share. They stand apart so that loading an adapter loads no JSON tree. */
final class ServerEntries {
    /** What {@code ${VARIABLE}} looks like in a server's texts. */
    static final String VARIABLE = "\\$\\{([A-Za-z_]\\w*)}";

    private ServerEntries() {}

    static Placement.Member member(Adapter adapter, Path file, String owner, String name, McpTransport transport) {
        ObjectNode entry = transport instanceof McpTransport.Local local
                ? adapter.server(local)
                : adapter.server((McpTransport.Remote) transport);
        return new Placement.Member(file, owner, adapter.serverTable(), name, entry);
    }

    static ObjectNode withAddress(Adapter adapter, ObjectNode entry, McpTransport.Remote remote) {
        return with(adapter, entry.put("url", adapter.spelled(remote.url())), "headers", remote.headers());
    }

    static ObjectNode with(Adapter adapter, ObjectNode entry, String key, Map<String, String> texts) {
        texts.forEach((name, text) -> entry.withObjectProperty(key).put(name, adapter.spelled(text)));
        return entry;
    }
}
