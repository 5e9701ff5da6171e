package dev.skill.checks.engine;

import dev.skill.checks.affected.DependentFiles;
import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Globs;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.files.Change;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.checks.result.Diagnostic;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One request: plans the jobs, runs them phase by phase, and decides which findings count. */
final class CheckRun {
    private final RunContext workspace;
    private final CheckRequest request;
    private final Results results;
    private final ProjectFiles.Chosen chosen;
    private final Set<String> asked;
    private final Optional<Attribution> attribution;

    CheckRun(RunContext workspace, CheckRequest request, ProjectFiles.Chosen chosen, Results results) {
        this.workspace = workspace;
        this.request = request;
        this.results = results;
        this.chosen = chosen;
        this.asked = Set.copyOf(chosen.files());
        this.attribution = request.change().map(change -> new Attribution(workspace, change, request.useCache()));
    }

    /** With {@code updatesBaseline}, what the checks find is accepted. */
    void run(List<InstalledCheck> checks, boolean updatesBaseline) {
        JobPlanner planner = new JobPlanner(
                workspace, results, request.change().filter(Change::byTurn).isPresent());
        DependentFiles dependents = new DependentFiles(workspace.root());
        List<Job> jobs = checks.stream()
                .flatMap(installed -> plan(planner, dependents, installed))
                .filter(job -> request.wants(job.check(), job.tool()))
                .toList();
        if (!request.budget().equals(Optional.of(Duration.ZERO))) {
            jobs.stream()
                    .map(Job::installed)
                    .distinct()
                    .forEach(installed -> installed.prepare().run());
        }
        Optional<Baseline> baseline = checks.stream()
                .filter(installed -> installed.check().baseline())
                .findAny()
                .map(any -> new Baseline(workspace.root()));
        if (request.writes() == CheckRequest.Writes.FIXES) {
            JobRunner runner = new JobRunner(workspace, results, false);
            inPhase(jobs, Phase.LINT).stream()
                    .filter(job -> !job.tool().fix().isEmpty())
                    .forEach(job -> guarded(job, () -> runner.fix(job)));
        }
        try {
            for (Phase phase : Phase.values()) {
                runPhase(phase, inPhase(jobs, phase), baseline, updatesBaseline);
            }
        } finally {
            attribution.ifPresent(Attribution::close);
        }
        if (updatesBaseline) {
            baseline.ifPresent(Baseline::write);
        }
        results.dropSkipsBut(file -> asked.contains(file) || chosen.deleted().contains(file));
    }

    private Stream<Job> plan(JobPlanner planner, DependentFiles dependents, InstalledCheck installed) {
        Check check = installed.check();
        // A deleted module still touches the tests that import it, where we are the ones to find them.
        boolean followsImports =
                check.alternatives().stream().allMatch(tool -> tool.affected().isPresent());
        List<String> files = followsImports
                ? Stream.concat(chosen.files().stream(), chosen.deleted().stream())
                        .toList()
                : chosen.files();
        Globs watched = new Globs(check.alternatives().stream()
                .filter(tool -> tool.dependents().isPresent())
                .flatMap(tool -> Stream.of(tool.scope().files(), tool.watched()))
                .flatMap(globs -> globs.patterns().stream())
                .distinct()
                .toList());
        List<String> causes = request.change().stream()
                .flatMap(change -> change.files().stream())
                .filter(watched::matches)
                .toList();
        if (causes.isEmpty()) {
            return planner.plan(installed, files).stream();
        }
        List<String> sources = workspace
                .files()
                .choose(List.of(workspace.root()), check::covers)
                .files();
        return check.alternatives().stream().map(Tool::dependents).distinct().flatMap(kind -> {
            SortedSet<String> widened = new TreeSet<>(files);
            kind.ifPresent(how -> widened.addAll(dependents.of(how, causes, sources)));
            return planner.plan(installed, List.copyOf(widened)).stream()
                    .filter(job -> job.tool().dependents().equals(kind));
        });
    }

    private void runPhase(Phase phase, List<Job> jobs, Optional<Baseline> baseline, boolean updatesBaseline) {
        JobRunner runner = new JobRunner(workspace, results, request.useCache());
        boolean rewrites = phase == Phase.FORMAT && request.writes() != CheckRequest.Writes.NOTHING;
        // Two formatters may rewrite one file, and two test runners may share a port or a database.
        int threads = rewrites || phase == Phase.TEST
                ? 1
                : Math.min(4, Runtime.getRuntime().availableProcessors());
        Parallel.map(jobs, threads, job -> {
            guarded(job, () -> {
                JobRunner.Outcome outcome = rewrites && attribution.isPresent()
                        ? attribution.get().formatting(job, () -> runner.run(job, true))
                        : runner.run(job, rewrites);
                record(job, outcome, baseline.filter(any -> job.check().baseline()), updatesBaseline);
            });
            return job;
        });
    }

    private void record(Job job, JobRunner.Outcome outcome, Optional<Baseline> baseline, boolean updatesBaseline) {
        results.rewrote(Phase.FORMAT, outcome.rewritten());
        List<Diagnostic> own = outcome.diagnostics().stream()
                .filter(found -> job.check().phase() == Phase.TEST || asked.contains(found.file()))
                .toList();
        baseline.filter(any -> updatesBaseline)
                .ifPresent(known -> known.accept(job.tool().name(), outcome.checked(), own));
        Set<Diagnostic> accepted = baseline.map(known -> known.covered(own)).orElse(Set.of());
        List<Diagnostic> open = (baseline.isPresent() ? own : outcome.diagnostics())
                .stream().filter(found -> !accepted.contains(found)).toList();
        List<Diagnostic> counted = attribution
                .filter(any -> job.check().phase() != Phase.TEST)
                .map(change -> change.blamed(job, open, outcome.stops()))
                .orElseGet(() ->
                        own.stream().filter(found -> !accepted.contains(found)).toList());
        results.found(counted, open, accepted);
        List<String> unchecked = job.files().stream()
                .filter(file -> asked.contains(file) && !outcome.checked().contains(file))
                .toList();
        if (!outcome.stops().isEmpty()
                && !unchecked.isEmpty()
                && outcome.stops().stream().noneMatch(stop -> counted.contains(stop) || accepted.contains(stop))) {
            results.fail(
                    job,
                    "stopped at an error before it had checked " + Words.quoted(unchecked, 3),
                    outcome.stops().stream()
                            .limit(3)
                            .map(stop -> stop.place() + ": " + stop.message())
                            .toList());
        }
    }

    private void guarded(Job job, Runnable work) {
        try {
            work.run();
        } catch (SkillException e) {
            results.fail(job, "could not run: " + e.getMessage(), e.details());
        } catch (StackOverflowError e) {
            results.fail(job, "printed more than its patterns can read", List.of());
        }
    }

    private static List<Job> inPhase(List<Job> jobs, Phase phase) {
        return jobs.stream().filter(job -> job.check().phase() == phase).toList();
    }
}
