package dev.skill.checks.approval;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.process.Exit;
import dev.skill.core.process.Subprocess;
import dev.skill.core.process.TemporaryFolder;
import dev.skill.core.text.Message;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs approved install scripts, once for each release in each checkout. A script runs in a temporary copy of its
 * package, so that it finds its own files and leaves the store as it is locked.
 */
public final class InstallScripts {
    private static final String TIMEOUT_VARIABLE = "SKILL_SCRIPT_TIMEOUT";
    private static final int SHOWN_LINES = 20;

    private final Project project;
    private final Supplier<Environment> withoutCredentials;
    private final Approvals approvals;
    private final Function<LockedPackage, FileTree> files;
    private final Limits limits;
    private final Reporter reporter;
    private final LocalRecord ran;

    /** {@code files} gives a package's whole content, and is asked only when an approved script is due. */
    public InstallScripts(
            Project project,
            Supplier<Environment> withoutCredentials,
            Approvals approvals,
            Function<LockedPackage, FileTree> files,
            Limits limits,
            Reporter reporter) {
        this.project = project;
        this.withoutCredentials = withoutCredentials;
        this.approvals = approvals;
        this.files = files;
        this.limits = limits;
        this.reporter = reporter;
        this.ran = new LocalRecord(project.localFolder().resolve("scripts.json"), "ran");
    }

    /** The package's scripts that have not run for this release. */
    public List<Script> pending(LockedPackage locked) {
        return Script.declaredBy(locked).stream()
                .filter(script -> !ran.get(key(locked, script.stage()))
                        .equals(Optional.of(DeclaredCommands.releaseDigest(locked))))
                .toList();
    }

    /** Makes the package's scripts due again, as when it is installed afresh. */
    public void forget(LockedPackage locked) {
        if (new DeclaredCommands(locked).hasScripts()) {
            try (ProcessLock held = lock()) {
                Stream.of(Script.Stage.values()).forEach(stage -> ran.set(key(locked, stage), null));
            }
        }
    }

    /** Runs the script if it is pending and approved. One that fails stays pending. */
    public void run(LockedPackage locked, Script.Stage stage) {
        if (due(locked, stage).isPresent()
                && approvals.statusOfScripts(locked, () -> files.apply(locked)) == ApprovalStatus.APPROVED) {
            try (ProcessLock held = lock()) {
                // Another install may have run it while this one waited.
                due(locked, stage).ifPresent(script -> runAndRecord(locked, script));
            }
        }
    }

    private Optional<Script> due(LockedPackage locked, Script.Stage stage) {
        return pending(locked).stream()
                .filter(script -> script.stage() == stage)
                .findFirst();
    }

    /** A {@code postinstall} runs once the project's own lock is released. */
    private ProcessLock lock() {
        project.inside(ran.file());
        return ProcessLock.acquire(
                project.inside(project.localFolder().resolve("scripts.lock")), "the install scripts", reporter);
    }

    private static String key(LockedPackage locked, Script.Stage stage) {
        return locked.name() + " " + stage;
    }

    private void runAndRecord(LockedPackage locked, Script script) {
        if (approvals.mayRun(locked)) {
            Approvals.clearLitter(locked, project);
        }
        String subject = "the " + script.stage() + " script of `" + locked.name() + "`";
        reporter.note("Running " + subject + ": " + script.line());
        Exit exit = execute(locked, script, subject);
        List<String> lines =
                Stream.concat(exit.out().lines(), exit.stderr().lines()).toList();
        List<String> last = lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size());
        if (exit.code() != 0) {
            throw SkillException.refused(
                            "script-failed",
                            subject + " " + exit.cutShort().orElse("ended with exit code " + exit.code()))
                    .withDetails(last)
                    .hint(
                            exit.cutShort().isPresent()
                                    ? "give it longer with `" + TIMEOUT_VARIABLE + "=SECONDS skill install`"
                                    : Message.of(
                                            command("install"),
                                            " tries it again; to go without it, run ",
                                            command("approve --revoke " + locked.name())));
        }
        last.forEach(line -> reporter.note("  " + line));
        ran.set(key(locked, script.stage()), DeclaredCommands.releaseDigest(locked));
    }

    private Exit execute(LockedPackage locked, Script script, String subject) {
        Environment environment = withoutCredentials.get();
        Duration timeout = timeout(environment);
        try (TemporaryFolder copy = new TemporaryFolder(environment)) {
            Extraction.of(files.apply(locked), "", limits, reporter::debug)
                    .files()
                    .forEach((path, file) -> write(copy.path().resolve(path), file));
            Environment inCopy = environment
                    .in(copy.path())
                    .with(Map.of(
                            "PWD", copy.path().toString(),
                            "SKILL_PROJECT_DIR", project.root().toString(),
                            "SKILL_STORE_DIR", project.store().toString(),
                            "SKILL_PACKAGE_NAME", locked.name().text(),
                            "SKILL_PACKAGE_VERSION", locked.release().version().toString()));
            return new Subprocess(inCopy, script.command(inCopy))
                    .within(timeout)
                    .detached()
                    .run();
        } catch (SkillException e) {
            throw e.about(subject);
        }
    }

    private static Duration timeout(Environment environment) {
        String seconds = environment.variable(TIMEOUT_VARIABLE).orElse("600");
        if (!seconds.matches("[1-9]\\d{0,6}")) {
            throw SkillException.refused(
                    "invalid-config", "`" + TIMEOUT_VARIABLE + "` must be a number of seconds, not `" + seconds + "`");
        }
        return Duration.ofSeconds(Long.parseLong(seconds));
    }

    private static void write(Path target, Entry.File file) {
        AtomicFiles.writeUnflushed(target, file.content().bytes());
        if (file.executable() && !target.toFile().setExecutable(true)) {
            throw SkillException.environment("io", "cannot make `" + target + "` executable");
        }
    }
}
