package dev.skill.checks.engine;

import static java.util.Objects.requireNonNull;

import dev.skill.checks.blame.Findings;
import dev.skill.checks.blame.TouchedLines;
import dev.skill.checks.files.Change;
import dev.skill.checks.result.Diagnostic;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import dev.skill.core.tree.Content;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Holds a change to what it did: the findings that are new with it, and the formatting of the lines that it wrote. */
final class Attribution implements AutoCloseable {
    private final RunContext workspace;
    private final Change change;
    private final EarlierRuns earlier;

    Attribution(RunContext workspace, Change change, boolean useCache) {
        this.workspace = workspace;
        this.change = change;
        this.earlier = new EarlierRuns(workspace, change, useCache);
    }

    /** Those of the job's findings that the change answers for. */
    List<Diagnostic> blamed(Job job, List<Diagnostic> found, List<Diagnostic> stops) {
        Map<Boolean, List<Diagnostic>> doubtful = found.stream()
                .filter(one -> one.severity().fails() || isChanged(one.file()))
                .collect(Collectors.partitioningBy(
                        one -> one.severity().fails() && (change.byTurn() || !isChanged(one.file()))));
        List<Diagnostic> blamed = new ArrayList<>(doubtful.getOrDefault(false, List.of()));
        Map<String, List<Diagnostic>> byFile = byFile(doubtful.getOrDefault(true, List.of()));
        byFile.keySet().retainAll(ownFiles(job, byFile.keySet()));
        Map<String, String> origins = new TreeMap<>();
        byFile.forEach((file, findings) ->
                originOf(file).ifPresentOrElse(origin -> origins.put(file, origin), () -> blamed.addAll(findings)));
        if (origins.isEmpty()) {
            return blamed;
        }
        Optional<EarlierRuns.Found> before = earlier.of(job, earlierFiles(job, origins));
        Map<String, List<Diagnostic>> old =
                byFile(before.map(EarlierRuns.Found::diagnostics).orElse(List.of()));
        origins.forEach((file, origin) -> {
            byte[] text = Content.of(workspace.root().resolve(file)).bytes();
            Findings.newIn(
                            byFile.getOrDefault(file, List.of()),
                            text,
                            old.getOrDefault(origin, List.of()),
                            earlier.contents().getOrDefault(origin, text))
                    .stream()
                    // In a file that the change left alone, a finding is new only if the tool is known not to have had
                    // it.
                    .filter(one -> isChanged(file)
                            || before.filter(then -> then.complete() || stops.contains(one))
                                    .isPresent())
                    .forEach(blamed::add);
        });
        return blamed;
    }

    /** Runs a formatter. Where a turn's file was not formatted before, what the turn did not touch is then put back. */
    JobRunner.Outcome formatting(Job job, Supplier<JobRunner.Outcome> formatter) {
        if (!change.byTurn()) {
            return formatter.get();
        }
        Map<String, byte[]> written = new HashMap<>();
        job.files().forEach(file -> written.put(file, bytesOf(file)));
        JobRunner.Outcome outcome = formatter.get();
        Map<String, TouchedLines> overreaching = new TreeMap<>();
        Map<String, String> origins = new TreeMap<>();
        for (String file : outcome.rewritten()) {
            byte[] mine = requireNonNull(written.get(file));
            originOf(file, mine).ifPresent(origin -> {
                TouchedLines lines =
                        new TouchedLines(earlier.contents().getOrDefault(origin, mine), mine, bytesOf(file));
                if (!lines.holdAllFormatting()) {
                    overreaching.put(file, lines);
                    origins.put(file, origin);
                }
            });
        }
        if (origins.isEmpty()) {
            return outcome;
        }
        Optional<Set<String>> unformatted = earlier.of(job, List.copyOf(new TreeSet<>(origins.values())))
                .map(found -> byFile(found.diagnostics()).keySet());
        overreaching.forEach((file, lines) -> {
            if (unformatted.map(files -> files.contains(origins.get(file))).orElse(true)) {
                AtomicFiles.write(workspace.root().resolve(file), lines.formattedAlone());
            }
        });
        return outcome.rewriting(outcome.rewritten().stream()
                .filter(file -> !Arrays.equals(written.get(file), bytesOf(file)))
                .toList());
    }

    @Override
    public void close() {
        earlier.close();
    }

    /** A finding in a file that is excluded, generated or installed is nobody's. */
    private Set<String> ownFiles(Job job, Set<String> files) {
        Set<String> own = new HashSet<>(job.files());
        List<Path> others =
                files.stream().filter(file -> !own.contains(file)).map(Path::of).toList();
        own.addAll(workspace.files().choose(others, any -> true).files());
        return own;
    }

    /** A tool that judges each file alone is given only those in question, and any other what it would have had. */
    private List<String> earlierFiles(Job job, Map<String, String> origins) {
        Set<String> files = new TreeSet<>();
        if (job.tool().dependents().isPresent() || !Set.copyOf(job.files()).containsAll(origins.keySet())) {
            job.files().forEach(file -> originOf(file).ifPresent(files::add));
        }
        return List.copyOf(files.isEmpty() ? new TreeSet<>(origins.values()) : files);
    }

    /** The file's earlier name; nothing if it is new. */
    private Optional<String> originOf(String file) {
        return isChanged(file) ? originOf(file, bytesOf(file)) : Optional.of(file);
    }

    private Optional<String> originOf(String file, byte[] text) {
        if (!isChanged(file) || earlier.contents().containsKey(file)) {
            return Optional.of(file);
        }
        Map<String, byte[]> gone = new HashMap<>(earlier.contents());
        gone.keySet().removeIf(other -> Files.exists(workspace.root().resolve(other)));
        return Findings.renamedFrom(text, gone);
    }

    private boolean isChanged(String file) {
        return change.files().contains(file);
    }

    private byte[] bytesOf(String file) {
        return TextFiles.bytesIfExists(workspace.root().resolve(file)).orElse(new byte[0]);
    }

    private static Map<String, List<Diagnostic>> byFile(List<Diagnostic> found) {
        return found.stream().collect(Collectors.groupingBy(Diagnostic::file, TreeMap::new, Collectors.toList()));
    }
}
