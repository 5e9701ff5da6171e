package dev.skill.checks.mcp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Servers under one key of a JSON file. */
record JsonServers(Path file, String key, SettingsEdits settings) implements ServerFile {
    @Override
    public Map<String, JsonValue> entries() {
        return settings.json(file).value().get(key).fields();
    }

    @Override
    public void add(String name, ObjectNode entry) {
        settings.put(file, settings.json(file).set(List.of(key, name), entry).text());
    }

    @Override
    public void remove(String name) {
        settings.put(
                file,
                SettingsEdits.removeAndPrune(settings.json(file), List.of(key, name))
                        .text());
    }
}
