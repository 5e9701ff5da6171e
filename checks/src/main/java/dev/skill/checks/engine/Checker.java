package dev.skill.checks.engine;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Diagnostic;
import dev.skill.core.Environment;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs the checks of a project's installed packages. A tool's trouble is part of the report; only the project's own is thrown. */
public final class Checker {
    private final Project project;
    private final Environment environment;
    private final Reporter reporter;
    private final boolean trusted;
    private final CheckSettings settings;
    private final List<InstalledCheck> checks;
    private final Map<PackageName, SkillException> unreadable = new TreeMap<>();

    /** Reads the manifest and the lock, and starts nothing. Tools get {@code environment}, so it must hold no credentials. */
    public Checker(Project project, Environment environment, Reporter reporter) {
        this(project, environment, reporter, true);
    }

    /** In a checkout that is not {@code trusted}, its own approvals and the programs that are committed in it do not count. */
    public Checker(Project project, Environment environment, Reporter reporter, boolean trusted) {
        this.trusted = trusted;
        this.project = project;
        this.environment = environment;
        this.reporter = reporter;
        Manifest manifest = project.manifest();
        this.settings = CheckSettings.read(manifest);
        this.checks = InstalledCheck.of(
                project, manifest, settings, environment, trusted || project.global(), unreadable::put);
    }

    /** The folder that reported paths count from. Global packages check the project or repository around the working folder. */
    public Path root() {
        return project.global()
                ? Folders.repositoryAround(
                        Project.around(environment.workingFolder()).root())
                : project.root();
    }

    /** Every installed check, without the tools that the project skips. */
    public List<Check> checks() {
        return checks.stream()
                .map(InstalledCheck::check)
                .filter(check -> !check.alternatives().isEmpty())
                .toList();
    }

    /** Why the checks of some packages cannot be read. A run reports each as a failure. */
    public List<SkillException> unreadable() {
        return List.copyOf(unreadable.values());
    }

    public CheckReport run(CheckRequest request) {
        return run(request, false);
    }

    /** Runs the checks that have a baseline, and accepts what they find in those files. */
    public CheckReport updateBaseline(CheckRequest request) {
        return run(request, true);
    }

    private CheckReport run(CheckRequest request, boolean updatesBaseline) {
        List<InstalledCheck> wanted = checks.stream()
                .filter(installed -> request.phases().contains(installed.check().phase()))
                .filter(installed -> !updatesBaseline || installed.check().baseline())
                .filter(installed -> installed.check().alternatives().stream()
                        .anyMatch(tool -> isWanted(installed.check(), tool, request)))
                .toList();
        Results results = new Results();
        unreadable.forEach(results::unreadable);
        if (wanted.isEmpty() || request.paths().isEmpty()) {
            return results.report(List.of());
        }
        RunContext workspace = workspace(request);
        Predicate<String> covered = file -> !file.equals(Baseline.FILE)
                && wanted.stream().map(InstalledCheck::check).anyMatch(check -> check.covers(file));
        ProjectFiles.Chosen chosen = workspace.files().choose(request.paths(), covered);
        JobPlanner planner = new JobPlanner(workspace, results);
        List<Job> jobs = wanted.stream()
                .flatMap(installed -> planner.plan(installed, filesFor(installed.check(), chosen)).stream())
                .filter(job -> isWanted(job.check(), job.tool(), request))
                .toList();
        if (!request.budget().equals(Optional.of(Duration.ZERO))) {
            jobs.stream()
                    .map(Job::installed)
                    .distinct()
                    .forEach(installed -> installed.prepare().run());
        }
        Optional<Baseline> baseline = wanted.stream()
                .filter(installed -> installed.check().baseline())
                .findAny()
                .map(any -> new Baseline(workspace.root()));
        if (request.writes() == CheckRequest.Writes.FIXES) {
            JobRunner runner = new JobRunner(workspace, results, false);
            inPhase(jobs, Phase.LINT).stream()
                    .filter(job -> !job.tool().fix().isEmpty())
                    .forEach(job -> guarded(job, results, () -> runner.fix(job)));
        }
        for (Phase phase : Phase.values()) {
            JobRunner runner = new JobRunner(workspace, results, request.useCache());
            boolean rewrites = phase == Phase.FORMAT && request.writes() != CheckRequest.Writes.NOTHING;
            // Two formatters may rewrite one file, and two test runners may share a port or a database.
            int threads = rewrites || phase == Phase.TEST
                    ? 1
                    : Math.min(4, Runtime.getRuntime().availableProcessors());
            Parallel.map(inPhase(jobs, phase), threads, job -> {
                Optional<Baseline> own = baseline.filter(any -> job.check().baseline());
                guarded(job, results, () -> record(job, runner.run(job, rewrites), own, updatesBaseline, results));
                return job;
            });
        }
        if (updatesBaseline) {
            baseline.ifPresent(Baseline::write);
        }
        return results.report(chosen.ignored());
    }

    private RunContext workspace(CheckRequest request) {
        Path root = root();
        Path top = Folders.repositoryAround(root);
        Set<String> skills = project.lock().skillNames();
        return new RunContext(
                new ProjectFiles(root, environment, skills, settings.exclude()),
                top,
                new Programs(environment, top, trusted),
                environment.cacheContent().resolve("checks"),
                reporter,
                request.budget().map(time -> System.nanoTime() + time.toNanos()));
    }

    private static void record(
            Job job, JobRunner.Outcome outcome, Optional<Baseline> baseline, boolean updates, Results results) {
        baseline.filter(any -> updates)
                .ifPresent(known -> known.accept(job.tool().name(), outcome.checked(), outcome.asked()));
        Set<Diagnostic> accepted =
                baseline.map(known -> known.covered(outcome.asked())).orElse(Set.of());
        results.found(
                outcome.asked().stream()
                        .filter(found -> !accepted.contains(found))
                        .toList(),
                baseline.isPresent() ? List.of() : outcome.elsewhere(),
                accepted);
    }

    private static void guarded(Job job, Results results, Runnable work) {
        try {
            work.run();
        } catch (SkillException e) {
            results.fail(job, "could not run: " + e.getMessage(), e.details());
        } catch (StackOverflowError e) {
            results.fail(job, "printed more than its patterns can read", List.of());
        }
    }

    /** A deleted module still touches the tests that import it, where we are the ones to find them. */
    private static List<String> filesFor(Check check, ProjectFiles.Chosen chosen) {
        boolean followsImports =
                check.alternatives().stream().allMatch(tool -> tool.affected().isPresent());
        return followsImports
                ? Stream.concat(chosen.files().stream(), chosen.deleted().stream())
                        .toList()
                : chosen.files();
    }

    private static boolean isWanted(Check check, Tool tool, CheckRequest request) {
        return request.only().isEmpty() || check.isNamedIn(request.only(), tool);
    }

    private static List<Job> inPhase(List<Job> jobs, Phase phase) {
        return jobs.stream().filter(job -> job.check().phase() == phase).toList();
    }
}
