package dev.skill.checks.approval;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Texts by key, in a field of a file that is never committed. */
record LocalRecord(Path file, String field) {
    private static final int FORMAT = 1;

    Optional<String> get(String key) {
        return Optional.ofNullable(read().get(key));
    }

    /** Null removes the key. */
    void set(String key, @Nullable String value) {
        Map<String, String> saved = read();
        Map<String, String> all = new TreeMap<>(saved);
        all.compute(key, (same, earlier) -> value);
        if (!all.equals(saved)) {
            ObjectNode json = Json.object().put("format", FORMAT);
            all.forEach(json.putObject(field)::put);
            AtomicFiles.write(file, Json.pretty(json));
        }
    }

    /** A damaged file counts as none, as in a fresh clone. */
    private Map<String, String> read() {
        try {
            return Json.readIfExists(file)
                    .map(json -> json.get(field).stringMap())
                    .orElse(Map.of());
        } catch (SkillException e) {
            return Map.of();
        }
    }
}
