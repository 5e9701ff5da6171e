package dev.skill.checks.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.result.Diagnostic;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One job's earlier verdicts, by file. All are dropped when the job's inputs change. A cache that cannot be used is an empty one. */
final class ResultCache {
    private static final int FORMAT = 1;

    private final Path file;
    private final String state;
    private final Reporter reporter;
    private final Map<String, Known> known = new TreeMap<>();
    private List<Diagnostic> elsewhere = List.of();

    private record Known(String hash, List<Diagnostic> diagnostics) {
        static Known of(JsonValue json) {
            return new Known(json.get("hash").string(), json.get("diagnostics").items(Diagnostic::fromJson));
        }
    }

    ResultCache(Path folder, String state, Reporter reporter) {
        this.file = folder.resolve("results.json");
        this.state = state;
        this.reporter = reporter;
        try {
            Json.readIfExists(file)
                    .filter(json -> json.get("format").integer(0) == FORMAT
                            && json.get("state").string().equals(state))
                    .ifPresent(json -> {
                        json.get("files").fields().forEach((name, entry) -> known.put(name, Known.of(entry)));
                        elsewhere = json.get("elsewhere").items(Diagnostic::fromJson);
                    });
        } catch (SkillException e) {
            reporter.debug("ignoring the cache: " + e.getMessage());
        }
    }

    Optional<List<Diagnostic>> get(String name, String hash) {
        return Optional.ofNullable(known.get(name))
                .filter(entry -> entry.hash().equals(hash))
                .map(Known::diagnostics);
    }

    /** What the tool last said of files that it was not asked about, and what it has said of those that it was. */
    List<Diagnostic> elsewhere(boolean alsoOfKnownFiles) {
        return alsoOfKnownFiles
                ? Stream.concat(
                                elsewhere.stream(),
                                known.values().stream().flatMap(entry -> entry.diagnostics().stream()))
                        .toList()
                : elsewhere;
    }

    /** Records the verdict on the files with these hashes. */
    void save(Map<String, String> hashes, Collection<Diagnostic> diagnostics) {
        Map<String, List<Diagnostic>> byFile = diagnostics.stream().collect(Collectors.groupingBy(Diagnostic::file));
        hashes.forEach((name, hash) -> known.put(name, new Known(hash, byFile.getOrDefault(name, List.of()))));
        ObjectNode json = Json.object().put("format", FORMAT).put("state", state);
        ObjectNode files = json.putObject("files");
        known.forEach((name, entry) -> files.putObject(name)
                .put("hash", entry.hash())
                .set("diagnostics", Diagnostic.toJsonArray(entry.diagnostics())));
        json.set(
                "elsewhere",
                Diagnostic.toJsonArray(diagnostics.stream()
                        .filter(found -> !hashes.containsKey(found.file()))
                        .toList()));
        try {
            AtomicFiles.writeUnflushed(file, Json.compact(json));
        } catch (SkillException e) {
            reporter.debug("not caching: " + e.getMessage());
        }
    }
}
