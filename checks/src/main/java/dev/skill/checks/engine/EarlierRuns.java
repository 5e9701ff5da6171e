package dev.skill.checks.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.files.Change;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.Skipped;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What tools said, or would have said, before a change. Nothing is read, copied or run until it is asked for. */
final class EarlierRuns implements AutoCloseable {
    private final RunContext workspace;
    private final Change change;
    private final Optional<Inputs> inputs;
    private @Nullable Map<String, byte[]> contents;
    private @Nullable EarlierTree tree;
    private @Nullable RunContext copy;

    /** @param complete false if the tool stopped at an error, which may have hidden others */
    record Found(List<Diagnostic> diagnostics, boolean complete) {}

    EarlierRuns(RunContext workspace, Change change, boolean useCache) {
        this.workspace = workspace;
        this.change = change;
        this.inputs = useCache ? Optional.of(new Inputs(workspace)) : Optional.empty();
    }

    /** What the changed files held, but for the new ones. */
    synchronized Map<String, byte[]> contents() {
        if (contents == null) {
            contents = change.earlier().get();
        }
        return contents;
    }

    /** Nothing if the tool gives no verdict on the earlier state. */
    Optional<Found> of(Job job, List<String> files) {
        Path record = workspace.cacheOf(job).resolve("earlier.json");
        Optional<String> key =
                inputs.filter(any -> job.tool().inputs().isPresent()).map(state -> key(state, job, files));
        Optional<Found> known = key.flatMap(
                state -> SkillException.quietly(() -> read(record, state)).flatMap(found -> found));
        if (known.isPresent()) {
            return known;
        }
        try {
            Optional<Found> found = run(job, files);
            key.ifPresent(state -> found.ifPresent(result -> write(record, state, result)));
            return found;
        } catch (SkillException e) {
            workspace.reporter().debug("cannot check the earlier state: " + e.getMessage());
            return Optional.empty();
        }
    }

    @Override
    public synchronized void close() {
        if (tree != null) {
            tree.close();
        }
    }

    private Optional<Found> run(Job job, List<String> files) {
        RunContext context;
        EarlierTree laidOut;
        synchronized (this) {
            tree = tree == null ? new EarlierTree(workspace) : tree;
            laidOut = tree;
            copy = copy == null ? laidOut.fill(change.files(), contents()) : copy;
            context = copy;
        }
        return laidOut.job(job, files).flatMap(earlier -> {
            Results trouble = new Results();
            JobRunner.Outcome outcome = new JobRunner(context, trouble, false).run(earlier, false);
            CheckReport report = trouble.report(List.of(), List.of());
            return report.failures().isEmpty()
                            && report.skipped().stream().noneMatch(skip -> skip.cause() == Skipped.Cause.MISSING)
                    ? Optional.of(new Found(
                            outcome.diagnostics().stream()
                                    .map(laidOut::asInProject)
                                    .toList(),
                            outcome.stops().isEmpty()))
                    : Optional.empty();
        });
    }

    private String key(Inputs state, Job job, List<String> files) {
        Map<String, String> then = new HashMap<>();
        for (String file : change.files()) {
            then.put(
                    Folders.relative(workspace.top(), workspace.root().resolve(file)),
                    Optional.ofNullable(contents().get(file))
                            .map(bytes ->
                                    Digest.of(Digest.Algorithm.SHA256, bytes).hex())
                            .orElse(RunContext.NO_FILE));
        }
        StringJoiner key = new StringJoiner("\n").add(state.of(job, then));
        for (String file : files) {
            Path path = workspace.root().resolve(file);
            String hash = then.get(Folders.relative(workspace.top(), path));
            key.add(file + " " + (hash == null ? RunContext.hash(path) : hash));
        }
        return Digest.sha256(key.toString()).hex();
    }

    private static Optional<Found> read(Path record, String key) {
        return Json.readIfExists(record)
                .filter(json -> json.get("state").string().equals(key))
                .map(json -> new Found(
                        json.get("diagnostics").items(Diagnostic::fromJson),
                        json.get("complete").bool(false)));
    }

    private static void write(Path record, String key, Found found) {
        ObjectNode json = Json.object().put("state", key).put("complete", found.complete());
        json.set("diagnostics", Diagnostic.toJsonArray(found.diagnostics()));
        AtomicFiles.writeUnflushed(record, Json.compact(json));
    }
}
