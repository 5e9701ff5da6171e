package dev.skill.checks.mcp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Adapter;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.util.Map;

/** The table of servers in one of an agent's files. */
sealed interface ServerFile permits JsonServers, TomlServers {
    static ServerFile of(Adapter agent, Path file, String document, SettingsEdits settings) {
        return file.toString().endsWith(".toml")
                ? new TomlServers(file, document, settings)
                : new JsonServers(file, agent.serverTable(), settings);
    }

    Map<String, JsonValue> entries();

    /** Adds a server whose name is free. */
    void add(String name, ObjectNode entry);

    void remove(String name);
}
