package dev.skill.checks.hooks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * What is remembered of a session in a project between two calls of a hook.
 *
 * @param origin from the turn's start, with which its findings are compared
 * @param snapshot from the turn's start or its last stop, whichever was later
 * @param stopped whether the turn has tried to stop
 * @param resumed whether our answer has come back as a prompt; Gemini's own flag for that is lost at the next tool call
 * @param sentBack how often we have sent the model back in this turn
 * @param open the files that were checked when we last did
 */
record Turn(
        WorktreeState origin,
        WorktreeState snapshot,
        boolean stopped,
        boolean resumed,
        int sentBack,
        List<String> open) {
    static Turn startingAt(WorktreeState snapshot) {
        return new Turn(snapshot, snapshot, false, false, 0, List.of());
    }

    Turn resume() {
        return new Turn(origin, snapshot, stopped, true, sentBack, open);
    }

    /** Having sent the model back for these files; with none, having let it stop. */
    Turn stop(WorktreeState now, Collection<String> files) {
        return new Turn(origin, now, true, false, sentBack + (files.isEmpty() ? 0 : 1), List.copyOf(files));
    }

    /** A damaged file counts as none. */
    static Optional<Turn> read(Path file) {
        try {
            return Json.readIfExists(file)
                    .map(json -> new Turn(
                            WorktreeState.fromJson(json.get("origin").ifAny().orElse(json.get("snapshot"))),
                            WorktreeState.fromJson(json.get("snapshot")),
                            json.get("stopped").bool(false),
                            json.get("resumed").bool(false),
                            (int) json.get("sentBack").integer(0),
                            json.get("open").strings()));
        } catch (SkillException e) {
            return Optional.empty();
        }
    }

    void write(Path file) {
        ObjectNode json =
                Json.object().put("stopped", stopped).put("resumed", resumed).put("sentBack", sentBack);
        json.set("open", Json.strings(open));
        if (!origin.equals(snapshot)) {
            json.set("origin", origin.toJson());
        }
        AtomicFiles.writeUnflushed(file, Json.compact(json.set("snapshot", snapshot.toJson())));
    }
}
