package dev.skill.installer.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.TomlReader;
import dev.skill.core.placement.CanonicalJson;
import dev.skill.core.placement.Placement;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Our named entries in settings files. A ledger holds the digest of each, by file and name. It is committed with those
 * files, so that every clone can tell ours from the user's. An entry that was edited since is the user's.
 */
public final class Members {
    private static final int FORMAT = 1;

    private final Project project;
    private final SettingsFiles files;
    private final Reporter reporter;
    private @Nullable SortedMap<String, SortedMap<String, String>> ledger;

    Members(Project project, SettingsFiles files, Reporter reporter) {
        this.project = project;
        this.files = files;
        this.reporter = reporter;
    }

    public static Path ledgerOf(Project project) {
        return project.agentsFolder().resolve("mcp-servers.json");
    }

    /** The names of the members that we wrote into the file. */
    public List<String> names(Path file) {
        return List.copyOf(digests(file).keySet());
    }

    /** Those of them that are gone, or no longer as we wrote them. */
    public List<String> differing(Path file, String table) {
        return names(file).stream()
                .filter(name -> Optional.ofNullable(present(file, table).get(name))
                        .filter(found -> wrote(file, name, found.node()))
                        .isEmpty())
                .toList();
    }

    public boolean hasUsers(Path file, String table) {
        return present(file, table).entrySet().stream()
                .anyMatch(member ->
                        !wrote(file, member.getKey(), member.getValue().node()));
    }

    /**
     * Gives the member this value, or with none takes it out.
     *
     * @param noun what a warning calls it
     */
    public void change(Path file, String table, String noun, String name, Optional<JsonNode> wanted) {
        Optional<JsonNode> current =
                Optional.ofNullable(present(file, table).get(name)).map(JsonValue::node);
        if (current.isPresent() && !wrote(file, name, current.get())) {
            if (!current.equals(wanted)) {
                reporter.warn("`" + project.display(file) + "` has its own " + noun + " `" + name
                        + "`, which is kept as it is");
            }
            digests(file).remove(name);
        } else if (current.isEmpty() || !current.equals(wanted)) {
            try {
                if (current.isPresent()) {
                    files.put(file, without(file, table, name));
                }
                digests(file).remove(name);
                if (wanted.isPresent()) {
                    files.put(file, with(file, table, name, wanted.get()));
                    digests(file).put(name, CanonicalJson.digest(wanted.get()));
                }
            } catch (SkillException e) {
                if (!e.code().equals("unsupported")) {
                    throw e;
                }
                reporter.warn("change the " + noun + " `" + name + "` by hand: " + e.getMessage());
            }
        }
    }

    boolean holds(Placement.Member member) {
        JsonValue found = present(member.path(), member.table()).get(member.name());
        return found != null && CanonicalJson.digest(found.node()).equals(member.digest());
    }

    /** Adds the ledger to the edits, if it changes. */
    void record() {
        if (ledger == null) {
            return;
        }
        ObjectNode documents = Json.object();
        ledger.forEach((document, digests) -> digests.forEach(
                (name, digest) -> documents.withObjectProperty(document).put(name, digest)));
        ObjectNode json = Json.object().put("format", FORMAT).set("files", documents);
        if (!json.equals(files.json(ledgerOf(project)).value().node())) {
            files.put(ledgerOf(project), documents.isEmpty() ? "" : Json.pretty(json));
        }
    }

    private Map<String, JsonValue> present(Path file, String table) {
        JsonValue document = isToml(file)
                ? TomlReader.parse(files.text(file), project.display(file))
                : files.json(file).value();
        return document.get(table).fields();
    }

    private String with(Path file, String table, String name, JsonNode value) {
        return isToml(file)
                ? new TomlTables(files.text(file), project.display(file), table).with(name, value)
                : files.json(file).set(List.of(table, name), value).text();
    }

    private String without(Path file, String table, String name) {
        return isToml(file)
                ? new TomlTables(files.text(file), project.display(file), table).without(name)
                : SettingsFiles.removeAndPrune(files.json(file), List.of(table, name))
                        .text();
    }

    private boolean wrote(Path file, String name, JsonNode value) {
        return CanonicalJson.digest(value).equals(digests(file).get(name));
    }

    private SortedMap<String, String> digests(Path file) {
        if (ledger == null) {
            JsonValue json = files.json(ledgerOf(project)).value();
            if (json.get("format").integer(FORMAT) != FORMAT) {
                throw json.get("format").invalid("is from a newer `skill`").hint("upgrade `skill`");
            }
            SortedMap<String, SortedMap<String, String>> read = new TreeMap<>();
            json.get("files").fields().forEach((name, members) -> read.put(name, new TreeMap<>(members.stringMap())));
            ledger = read;
        }
        return ledger.computeIfAbsent(project.display(file), key -> new TreeMap<>());
    }

    private static boolean isToml(Path file) {
        return file.toString().endsWith(".toml");
    }
}
