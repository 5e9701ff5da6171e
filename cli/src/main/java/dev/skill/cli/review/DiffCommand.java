package dev.skill.cli.review;

import dev.skill.audit.diff.LockDiff;
import dev.skill.audit.diff.LockDiffMarkdown;
import dev.skill.audit.diff.PackageDiff;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.SpecParser;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Selection;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = {
            "Show your edits to a skill, or what changes between versions or locks.",
            "With no FROM: the installed files against the locked ones, of NAME or of all. With FROM: the locked release against that one."
        },
        footer = {
            "skill diff",
            "skill diff code-review",
            "skill diff @acme/deploy latest",
            "skill diff superpowers v4.0.0 main --stat",
            "skill diff --lock origin/main"
        })
public final class DiffCommand implements SkillCommand {
    @Parameters(
            index = "0",
            paramLabel = "NAME",
            arity = "0..1",
            description = "A package, or one of its skills. With FROM and TO, also a source that is not installed.")
    private @Nullable String name;

    @Parameters(
            index = "1",
            paramLabel = "FROM",
            arity = "0..1",
            description = "A version, range, tag, branch or commit.")
    private @Nullable String from;

    @Parameters(index = "2", paramLabel = "TO", arity = "0..1", description = "Another, to compare FROM with.")
    private @Nullable String to;

    @Option(
            names = "--lock",
            paramLabel = "GIT_REF",
            description = "Compare the lock with the one at GIT_REF, as Markdown for a pull request.")
    private @Nullable String ref;

    @Option(names = "--stat", description = "List the changed files, without their text.")
    private boolean stat;

    @Option(names = "--exit-code", description = "Exit 1 if anything differs.")
    private boolean exitCode;

    @Override
    public boolean run(Session session) {
        if (ref != null && name == null) {
            return compareLocks(session, ref) || !exitCode;
        }
        if (ref != null) {
            throw SkillException.usage("`diff` takes a NAME or `--lock GIT_REF`, not both");
        }
        if (name == null) {
            return showAllEdits(session) || !exitCode;
        }
        PackageDiff diff = compare(session, name);
        if (session.output().wantsJson()) {
            session.output().json(diff.toJson());
        } else {
            new DiffPrinter(session.output()).print(diff, !stat);
        }
        return diff.isEmpty() || !exitCode;
    }

    /** Returns whether there are none. */
    private boolean showAllEdits(Session session) {
        Output output = session.output();
        List<PackageDiff> diffs = session.project().lock().packages().values().stream()
                .map(locked -> new LocalEdits(session, locked).find(Optional.empty()))
                .filter(diff -> !diff.isEmpty())
                .toList();
        if (output.wantsJson()) {
            output.json(Json.object()
                    .set(
                            "packages",
                            Json.array()
                                    .addAll(diffs.stream()
                                            .map(PackageDiff::toJson)
                                            .toList())));
        } else if (diffs.isEmpty()) {
            output.status("No installed skill has been edited");
        } else {
            diffs.forEach(diff -> new DiffPrinter(output).print(diff, !stat));
        }
        return diffs.isEmpty();
    }

    private PackageDiff compare(Session session, String wanted) {
        Lock lock = session.project().lockOrEmpty();
        boolean installed = lock.names().stream().anyMatch(wanted::equalsIgnoreCase);
        if (!installed && from != null && to != null) {
            SpecParser.Parsed parsed = SpecParser.parse(wanted);
            Origin origin = parsed.spec().origin();
            ReleaseComparison releases = new ReleaseComparison(
                    session,
                    origin.defaultName(),
                    origin,
                    Selection.of(parsed.skill().stream().toList(), Map.of()));
            return releases.between(releases.find(from), releases.find(to), Optional.empty());
        }
        LockedPackage locked = lock.named(wanted);
        Optional<SkillName> only = locked.name().text().equals(wanted) ? Optional.empty() : SkillName.from(wanted);
        if (from == null) {
            return new LocalEdits(session, locked).find(only);
        }
        ReleaseComparison releases = new ReleaseComparison(
                session,
                locked.name(),
                locked.release().origin(),
                locked.requirement().selection());
        return to == null
                ? releases.between(locked.release(), releases.find(from), only)
                : releases.between(releases.find(from), releases.find(to), only);
    }

    /** Returns whether they are the same. */
    private static boolean compareLocks(Session session, String ref) {
        Project project = session.project();
        Lock before = new CommittedLock(project, session.environment()).at(ref).orElse(Lock.EMPTY);
        // A branch may have removed the manifest too; with the manifest there, a missing lock is a mistake.
        Lock after = Files.exists(project.manifestFile()) ? project.lock() : project.lockOrEmpty();
        LockDiff diff = LockDiff.between(before, after);
        if (session.output().wantsJson()) {
            session.output().json(Json.object().put("ref", ref).setAll(diff.toJson()));
        } else {
            session.output().text(LockDiffMarkdown.of(diff, ref));
        }
        return diff.packages().isEmpty();
    }
}
