package dev.skill.checks.approval;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs approved install scripts, once for each release in each checkout. A script runs in a temporary copy of its
 * package, so that it finds its own files and leaves the store as it is locked.
 */
public final class InstallScripts {
    private static final String TIMEOUT_VARIABLE = "SKILL_SCRIPT_TIMEOUT";
    private static final int SHOWN_LINES = 20;

    private final Project project;
    private final Environment environment;
    private final Approvals approvals;
    private final Function<LockedPackage, FileTree> files;
    private final Limits limits;
    private final Reporter reporter;
    private final ScriptRecord record;

    /** {@code files} gives a package's whole content, and is asked only when an approved script is due. */
    public InstallScripts(
            Project project,
            Environment environment,
            Approvals approvals,
            Function<LockedPackage, FileTree> files,
            Limits limits,
            Reporter reporter) {
        this.project = project;
        this.environment = environment;
        this.approvals = approvals;
        this.files = files;
        this.limits = limits;
        this.reporter = reporter;
        this.record = new ScriptRecord(project);
    }

    /** The package's scripts that have not run for this release. */
    public List<Script> pending(LockedPackage locked) {
        return Script.declaredBy(locked).stream()
                .filter(script -> !record.hasRun(locked, script.stage()))
                .toList();
    }

    /** Makes a script due again, as when its package is installed afresh. */
    public void forget(LockedPackage locked, Script.Stage stage) {
        record.set(locked, stage, false);
    }

    /** Runs the script if it is pending and approved, and says whether it did. One that fails stays pending. */
    public boolean run(LockedPackage locked, Script.Stage stage) {
        Optional<Script> due = pending(locked).stream()
                .filter(script -> script.stage() == stage)
                .findFirst();
        if (due.isEmpty()
                || approvals.standingOfScripts(locked, () -> files.apply(locked)) != ApprovalStatus.APPROVED) {
            return false;
        }
        String subject = "the " + stage + " script of `" + locked.name() + "`";
        reporter.note("Running " + subject + ": " + due.get().line());
        Exit exit = execute(locked, due.get(), subject);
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
        record.set(locked, stage, true);
        return true;
    }

    private Exit execute(LockedPackage locked, Script script, String subject) {
        Duration timeout = timeout();
        try (TemporaryFolder copy = new TemporaryFolder(environment)) {
            Extraction.of(files.apply(locked), "", limits, reporter::debug)
                    .files()
                    .forEach((path, file) -> write(copy.path().resolve(path), file));
            Map<String, String> variables = new HashMap<>(environment.variables());
            variables.remove("SKILL_TOKEN");
            variables.putAll(Map.of(
                    "PWD", copy.path().toString(),
                    "SKILL_PROJECT_DIR", project.root().toString(),
                    "SKILL_STORE_DIR", project.store().toString(),
                    "SKILL_PACKAGE_NAME", locked.name().text(),
                    "SKILL_PACKAGE_VERSION", locked.release().version().toString()));
            Environment inCopy = new Environment(copy.path(), variables);
            return new Subprocess(inCopy, script.command(inCopy))
                    .within(timeout)
                    .detached()
                    .run();
        } catch (SkillException e) {
            throw e.about(subject);
        }
    }

    private Duration timeout() {
        String seconds = environment.variable(TIMEOUT_VARIABLE).orElse("600");
        if (!seconds.matches("[1-9]\\d{0,6}")) {
            throw SkillException.refused(
                    "invalid-config", "`" + TIMEOUT_VARIABLE + "` must be a number of seconds, not `" + seconds + "`");
        }
        return Duration.ofSeconds(Long.parseLong(seconds));
    }

    private static void write(Path target, Entry.File file) {
        AtomicFiles.write(target, file.content().bytes());
        if (file.executable() && !target.toFile().setExecutable(true)) {
            throw SkillException.environment("io", "cannot make `" + target + "` executable");
        }
    }
}
