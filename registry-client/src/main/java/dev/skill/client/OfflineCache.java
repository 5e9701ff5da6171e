package dev.skill.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Keeps a source's last answer to each question, so that {@code --offline} can give it again. */
public final class OfflineCache {
    private final SourceSettings settings;
    private final Path folder;

    /** {@code name} is a folder of the cache, and ends in the version of the answers' format. */
    public OfflineCache(SourceSettings settings, String name) {
        this.settings = settings;
        this.folder = settings.cache(name);
    }

    /** A fresh answer; offline, the last one. {@code subject} is what errors call the thing asked about. */
    public JsonValue answer(String question, Object subject, Supplier<JsonNode> ask) {
        Path page = folder.resolve(Digest.sha256(question).hex() + ".json");
        if (settings.offline()) {
            try {
                return Json.readIfExists(page).orElseThrow(() -> settings.notCached(subject));
            } catch (SkillException e) {
                throw settings.notCached(subject).causedBy(e);
            }
        }
        JsonNode answer = ask.get();
        AtomicFiles.writeUnflushed(page, Json.compact(answer));
        return new JsonValue(answer, subject.toString());
    }
}
