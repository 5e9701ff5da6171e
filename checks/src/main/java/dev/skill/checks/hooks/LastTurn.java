package dev.skill.checks.hooks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.result.Diagnostic;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * How the checks came out at the last end of a turn that changed files in a project.
 *
 * @param files what the turn changed
 * @param problems the errors and warnings that it answers for
 * @param remarks each tool that failed or was skipped, and why
 */
public record LastTurn(
        Instant time,
        String agent,
        HookResult.Kind kind,
        List<String> files,
        List<Diagnostic> problems,
        List<String> remarks) {

    /** A damaged record counts as none. */
    public static Optional<LastTurn> read(Environment environment, Path root) {
        try {
            return Json.readIfExists(fileOf(HookFolder.of(environment), root))
                    .map(json -> new LastTurn(
                            Instant.parse(json.get("time").string()),
                            json.get("agent").string(),
                            HookResult.Kind.valueOf(json.get("kind").string().toUpperCase(Locale.ROOT)),
                            json.get("files").strings(),
                            json.get("problems").items(Diagnostic::fromJson),
                            json.get("remarks").strings()));
        } catch (SkillException | IllegalArgumentException | java.time.DateTimeException e) {
            return Optional.empty();
        }
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("time", time.toString())
                .put("agent", agent)
                .put("kind", kind.name().toLowerCase(Locale.ROOT));
        json.set("files", Json.strings(files));
        json.set("problems", Diagnostic.toJsonArray(problems));
        return json.set("remarks", Json.strings(remarks));
    }

    void write(HookFolder state, Path root) {
        AtomicFiles.writeUnflushed(fileOf(state, root), Json.compact(toJson()));
    }

    private static Path fileOf(HookFolder state, Path root) {
        return state.fileOfProject(root, ".json");
    }
}
