package dev.skill.checks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.checks.declared.Phase;
import dev.skill.checks.declared.Placeholder;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.Skipped;
import dev.skill.checks.result.ToolRun;
import dev.skill.checks.syntax.Syntax;
import dev.skill.core.Environment;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Message;
import dev.skill.core.tree.Content;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the jobs of one phase. */
final class JobRunner {
    /** Well under what the system allows a command line. */
    private static final int BATCH_CHARACTERS = Environment.isWindows() ? 6_000 : 60_000;

    private static final byte[] NO_INPUT = {};

    private final RunContext workspace;
    private final Results results;
    private final Optional<Inputs> inputs;

    /**
     * What a job found.
     *
     * @param checked the files on which it reached a verdict
     * @param stops the errors after which the tool looked no further
     * @param rewritten the files that it formatted
     */
    record Outcome(List<Diagnostic> diagnostics, Set<String> checked, List<Diagnostic> stops, List<String> rewritten) {
        Outcome rewriting(List<String> files) {
            return new Outcome(diagnostics, checked, stops, files);
        }
    }

    JobRunner(RunContext workspace, Results results, boolean useCache) {
        this.workspace = workspace;
        this.results = results;
        this.inputs = useCache ? Optional.of(new Inputs(workspace)) : Optional.empty();
    }

    /** Applies a linter's fixes. Whatever goes wrong shows again when the linter runs. */
    void fix(Job job) {
        Map<String, String> before = hashes(job.files());
        for (List<String> batch : batches(job.tool(), job.tool().fix(), job.files())) {
            Optional<Path> marker = job.markers().stream().findFirst();
            Launch.of(workspace, job, job.tool().fix(), batch, marker, NO_INPUT);
        }
        results.rewrote(Phase.LINT, changedSince(before));
    }

    /** With {@code rewrites}, a formatter changes files instead of naming them. */
    Outcome run(Job job, boolean rewrites) {
        long started = System.nanoTime();
        workspace.reporter().progress("Running " + job.tool().name());
        Optional<ResultCache> cache = inputs.filter(any -> job.check().phase() != Phase.TEST)
                .flatMap(state -> job.tool()
                        .inputs()
                        .map(globs -> new ResultCache(
                                workspace.cacheOf(job), state.of(job, Map.of()), workspace.reporter())));
        Map<String, String> before = hashes(job.files());
        List<Diagnostic> found = new ArrayList<>();
        Set<String> checked = new TreeSet<>();
        List<String> pending = new ArrayList<>();
        before.forEach((file, hash) -> {
            Optional<List<Diagnostic>> known = cache.flatMap(saved -> saved.get(file, hash));
            if (known.isPresent() && (!rewrites || known.get().isEmpty())) {
                found.addAll(known.get());
                checked.add(file);
            } else {
                pending.add(file);
            }
        });
        int cached = checked.size();
        List<Diagnostic> stops = new ArrayList<>();
        List<String> rewritten = new ArrayList<>();
        if (pending.isEmpty()) {
            cache.ifPresent(known ->
                    found.addAll(known.elsewhere(job.tool().dependents().isPresent())));
        } else {
            Verdict verdict = verdict(job, pending, rewrites);
            found.addAll(verdict.diagnostics());
            checked.addAll(verdict.checked());
            stops.addAll(verdict.stops());
            List<String> changed = changedSince(before);
            if (rewrites) {
                rewritten.addAll(changed);
            }
            // A file that changed meanwhile may not be the one that the tool saw.
            changed.forEach(before::remove);
            before.keySet().retainAll(verdict.checked());
            cache.filter(known -> !before.isEmpty()).ifPresent(known -> known.save(before, verdict.diagnostics()));
        }
        Set<String> own = Set.copyOf(job.files());

        List<String> seen = Stream.concat(
                        checked.stream(), found.stream().map(Diagnostic::file).filter(own::contains))
                .distinct()
                .sorted()
                .toList();
        if (!seen.isEmpty()) {
            results.ran(new ToolRun(
                    job.check().id(), job.tool().name(), seen, cached, Duration.ofNanos(System.nanoTime() - started)));
        }
        return new Outcome(found.stream().distinct().toList(), checked, stops, rewritten);
    }

    private Verdict verdict(Job job, List<String> files, boolean rewrites) {
        Tool tool = job.tool();
        if (tool.isSyntax()) {
            return new Verdict(
                    files.stream()
                            .flatMap(file -> Syntax.check(workspace.root().resolve(file), file).stream())
                            .toList(),
                    Set.copyOf(files),
                    true);
        }
        List<String> command = rewrites && !tool.stdin() ? tool.fix() : tool.run();
        List<Diagnostic> diagnostics = new ArrayList<>();
        Set<String> checked = new HashSet<>();
        List<Diagnostic> stops = new ArrayList<>();
        for (List<String> batch : batches(tool, command, files)) {
            List<Verdict> verdicts = (job.markers().isEmpty()
                            ? Stream.of(Optional.<Path>empty())
                            : job.markers().stream().map(Optional::of))
                    .map(marker -> tool.stdin()
                            ? filter(job, batch.get(0), marker, rewrites)
                            : launch(job, command, batch, marker))
                    .toList();
            for (Verdict verdict : verdicts) {
                diagnostics.addAll(verdict.diagnostics());
                stops.addAll(verdict.stops());
                checked.addAll(verdict.checked());
            }
            List<String> unread =
                    batch.stream().filter(file -> !checked.contains(file)).toList();
            if (verdicts.stream().anyMatch(Verdict::settled)) {
                batch.forEach(checked::remove);
            } else if (!unread.isEmpty()) {
                String marker = job.markers().stream()
                        .findFirst()
                        .map(file -> "`" + Folders.relative(workspace.root(), file) + "`")
                        .orElse("its configuration");
                String reason = "`" + tool.name() + "` does not read these files";
                Message hint = Message.of("include them in " + marker);
                results.skip(job.check(), tool.name(), Skipped.Cause.UNCONFIGURED, reason, hint, unread);
            }
        }
        return new Verdict(diagnostics, checked, true, stops);
    }

    private Verdict launch(Job job, List<String> command, List<String> batch, Optional<Path> marker) {
        return Launch.of(workspace, job, command, batch, marker, NO_INPUT)
                .map(launch -> Verdict.of(launch, results))
                .orElseGet(() -> Verdict.unfinished(List.of()));
    }

    /** A formatter that reads the file on stdin and prints it. */
    private Verdict filter(Job job, String file, Optional<Path> marker, boolean rewrites) {
        Path path = workspace.root().resolve(file);
        byte[] before = Content.of(path).bytes();
        Launch launch = Launch.of(workspace, job, job.tool().run(), List.of(file), marker, before)
                .orElseThrow();
        Verdict verdict = Verdict.of(launch, results);
        byte[] after = launch.exit().stdout();
        int differs = Arrays.mismatch(before, after);
        if (launch.exit().code() != 0 || verdict.settled() || differs < 0) {
            return verdict;
        }
        if (after.length == 0 && !new String(before, UTF_8).isBlank()) {
            results.fail(
                    job, "printed nothing for `" + file + "`", launch.printed().excerpt());
            return Verdict.unfinished(List.of());
        }
        if (rewrites && Arrays.equals(before, Content.of(path).bytes())) {
            AtomicFiles.write(path, after);
            return verdict;
        }
        int line = 1
                + (int) IntStream.range(0, differs)
                        .filter(i -> before[i] == '\n')
                        .count();
        return new Verdict(List.of(Verdict.unformatted(job.tool().name(), file, line)), verdict.checked(), false);
    }

    private static List<List<String>> batches(Tool tool, List<String> command, List<String> files) {
        if (tool.stdin() || Placeholder.FILE.isIn(command)) {
            return files.stream().map(List::of).toList();
        }
        if (!Placeholder.FILES.isIn(command) && !Placeholder.PATTERNS.isIn(command)) {
            return List.of(files);
        }
        List<List<String>> batches = new ArrayList<>();
        int length = BATCH_CHARACTERS;
        for (String file : files) {

            int size = file.getBytes(UTF_8).length + 3;
            if (length + size > BATCH_CHARACTERS) {
                batches.add(new ArrayList<>());
                length = 0;
            }
            batches.get(batches.size() - 1).add(file);
            length += size;
        }
        return batches;
    }

    private Map<String, String> hashes(List<String> files) {
        Map<String, String> hashes = new TreeMap<>();
        files.forEach(file -> hashes.put(file, RunContext.hash(workspace.root().resolve(file))));
        return hashes;
    }

    private List<String> changedSince(Map<String, String> before) {
        return before.keySet().stream()
                .filter(file -> !RunContext.hash(workspace.root().resolve(file)).equals(before.get(file)))
                .toList();
    }
}
