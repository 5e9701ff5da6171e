package dev.skill.audit.supply;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** The keys that each registry had when this user first saw it, as ssh keeps known hosts. No project can write here. */
public final class PinnedKeys {
    private static final int FORMAT = 1;

    private final Path file;
    private final Reporter reporter;

    public PinnedKeys(Environment environment, Reporter reporter) {
        this.file = environment.stateFolder().resolve("registry-keys.json");
        this.reporter = reporter;
    }

    /** The registry's pinned keys, which at first use become those that it offers. */
    public List<Key> of(String registry, List<Key> offered) {
        List<Key> pinned = keysIn(read(), registry);
        return pinned.isEmpty() && !offered.isEmpty() ? pin(registry, offered, false) : pinned;
    }

    /** Trusts what the registry offers now, in place of what it offered before. */
    public List<Key> replace(String registry, List<Key> offered) {
        return pin(registry, offered, true);
    }

    private List<Key> pin(String registry, List<Key> keys, boolean replace) {
        try (ProcessLock held =
                ProcessLock.acquire(file.resolveSibling("registry-keys.lock"), "`" + file + "`", reporter)) {
            JsonValue saved = read();
            if (!replace && !keysIn(saved, registry).isEmpty()) {
                return keysIn(saved, registry);
            }
            ObjectNode json = ((ObjectNode) saved.node()).put("version", FORMAT);
            ArrayNode items = json.withObjectProperty("registries").putArray(registry);
            for (Key key : keys) {
                ObjectNode item = items.addObject().put("id", key.id()).put("key", key.encoded());
                key.expires().ifPresent(time -> item.put("expires", time.getEpochSecond()));
                reporter.note("Pinned the signing key " + key.fingerprint() + " of " + registry);
            }
            AtomicFiles.write(file, Json.pretty(json));
            return keys;
        }
    }

    private JsonValue read() {
        JsonValue saved = Json.readIfExists(file)
                .filter(JsonValue::isPresent)
                .orElseGet(() -> new JsonValue(Json.object(), file.toString()));
        if (saved.get("version").integer(FORMAT) != FORMAT) {
            throw saved.get("version").invalid("is that of a newer `skill`").hint("upgrade `skill`");
        }
        return saved;
    }

    private static List<Key> keysIn(JsonValue saved, String registry) {
        return saved.get("registries")
                .get(registry)
                .items(item -> new Key(
                        item.get("id").string(),
                        item.get("key").string(),
                        item.get("expires").ifAny().map(time -> Instant.ofEpochSecond(time.integer(0)))));
    }
}
