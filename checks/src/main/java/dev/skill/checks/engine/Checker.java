package dev.skill.checks.engine;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Uncovered;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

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
                        .anyMatch(tool -> request.wants(installed.check(), tool)))
                .toList();
        Results results = new Results();
        unreadable.forEach(results::unreadable);
        if (wanted.isEmpty() || request.paths().isEmpty()) {
            return results.report(List.of(), List.of());
        }
        RunContext workspace = workspace(request);
        Predicate<String> covered = file -> !file.equals(Baseline.FILE)
                && wanted.stream().map(InstalledCheck::check).anyMatch(check -> check.covers(file));
        ProjectFiles.Chosen chosen = workspace.files().choose(request.paths(), covered);
        new CheckRun(workspace, request, chosen, results).run(wanted, updatesBaseline);
        boolean asksAll =
                request.phases().contains(Phase.LINT) && request.only().isEmpty() && !updatesBaseline;
        List<String> uncovered = asksAll
                ? workspace
                        .files()
                        .choose(request.paths(), file -> Uncovered.isSource(file) && !covered.test(file))
                        .files()
                : List.of();
        return results.report(
                chosen.ignored(),
                Uncovered.byExtension(
                        uncovered.stream().filter(Uncovered::isSource).toList()));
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
}
