package dev.skill.checks.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.settings.SettingsEdits;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which entries of agents' files we wrote: for each file and server, the digest of the entry. It is committed with those
 * files, so that every clone can tell ours from the user's. An entry that was edited since is the user's.
 */
public final class McpLedger {
    private static final int FORMAT = 1;

    private final Path file;
    private final SettingsEdits settings;
    private final SortedMap<String, SortedMap<String, String>> digests = new TreeMap<>();

    public McpLedger(Project project, SettingsEdits settings) {
        this.file = fileOf(project);
        this.settings = settings;
        JsonValue json = settings.json(file).value();
        if (json.get("format").integer(FORMAT) != FORMAT) {
            throw json.get("format").invalid("is from a newer `skill`").hint("upgrade `skill`");
        }
        json.get("files").fields().forEach((name, servers) -> digests.put(name, new TreeMap<>(servers.stringMap())));
    }

    public static Path fileOf(Project project) {
        return project.agentsFolder().resolve("mcp-servers.json");
    }

    /** The servers that we wrote into the file that is shown to users as {@code document}. */
    public List<String> names(String document) {
        return List.copyOf(of(document).keySet());
    }

    boolean wrote(String document, String name, JsonNode entry) {
        return CanonicalJson.digest(entry).equals(of(document).get(name));
    }

    void record(String document, String name, JsonNode entry) {
        of(document).put(name, CanonicalJson.digest(entry));
    }

    void forget(String document, String name) {
        of(document).remove(name);
    }

    void save() {
        ObjectNode files = Json.object();
        digests.forEach((document, servers) -> servers.forEach(
                (name, digest) -> files.withObjectProperty(document).put(name, digest)));
        ObjectNode json = Json.object().put("format", FORMAT).set("files", files);
        if (!json.equals(settings.json(file).value().node())) {
            settings.put(file, files.isEmpty() ? "" : Json.pretty(json));
        }
    }

    private SortedMap<String, String> of(String document) {
        return digests.computeIfAbsent(document, key -> new TreeMap<>());
    }
}
