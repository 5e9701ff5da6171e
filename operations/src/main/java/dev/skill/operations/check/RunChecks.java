package dev.skill.operations.check;

import static dev.skill.core.text.Message.command;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.engine.CheckRequest;
import dev.skill.checks.engine.CheckRequest.Writes;
import dev.skill.checks.engine.Checker;
import dev.skill.checks.files.Change;
import dev.skill.checks.files.Repository;
import dev.skill.checks.result.CheckReport;
import dev.skill.client.CredentialVariables;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** {@code check}, {@code fmt} and {@code test}. */
public final class RunChecks {
    private final Environment environment;
    private final Checker checker;

    /** Which checks run, and what they may change. */
    public enum Task {
        CHECK,
        FIX,
        UPDATE_BASELINE,
        FORMAT,
        CHECK_FORMAT,
        TEST
    }

    /**
     * What to run it on.
     *
     * @param files from the working folder; none means the whole project
     * @param changed only the files that differ from the last commit, or with {@code since} from where the branch left it
     * @param only if not empty, the only packages, checks or tools to run
     * @param strict whether a skipped check is an error
     */
    public record Selection(
            List<String> files,
            boolean changed,
            Optional<String> since,
            List<String> only,
            boolean strict,
            boolean useCache) {}

    public RunChecks(Project project, Environment environment, Reporter reporter) {
        this.environment = environment;
        this.checker = new Checker(project, CredentialVariables.withheldFrom(environment), reporter);
    }

    public CheckList list() {
        return new CheckList(checker.checks(), checker.unreadable());
    }

    public CheckOutcome run(Task task, Selection selection) {
        if (task == Task.UPDATE_BASELINE && checker.checks().stream().noneMatch(Check::baseline)) {
            throw SkillException.refused("no-checks", "no installed check has a baseline")
                    .hint("add one with ", command("install @builtin/complexity-gate"));
        }
        Set<Phase> phases = switch (task) {
            case CHECK, FIX, UPDATE_BASELINE -> Set.of(Phase.FORMAT, Phase.LINT);
            case FORMAT, CHECK_FORMAT -> Set.of(Phase.FORMAT);
            case TEST -> Set.of(Phase.TEST);
        };
        requireChecks(phases, selection.only());
        Writes writes = task == Task.FIX ? Writes.FIXES : task == Task.FORMAT ? Writes.FORMATTING : Writes.NOTHING;
        List<Path> paths = paths(selection, checker.root());
        Optional<Change> change = (task == Task.CHECK || task == Task.FIX)
                        && (selection.changed() || selection.since().isPresent())
                ? Optional.of(change(paths, selection.since()))
                : Optional.empty();
        CheckRequest request = new CheckRequest(
                paths, phases, writes, selection.only(), selection.useCache(), Optional.empty(), change);
        CheckReport report = task == Task.UPDATE_BASELINE ? checker.updateBaseline(request) : checker.run(request);
        if (selection.changed() || selection.since().isPresent()) {
            // The rest were named by git, and the user does not expect them to be checked.
            List<Path> named = selection.files().stream().map(this::existing).toList();
            report = report.keepingIgnored(file -> named.contains(checker.root().resolve(file)));
        }
        return new CheckOutcome(report, checker.root(), selection.strict());
    }

    private Change change(List<Path> paths, Optional<String> since) {
        Repository repository = new Repository(environment.in(checker.root()));
        Set<String> files = paths.stream()
                .filter(path -> !Files.isDirectory(path))
                .map(path -> Folders.relative(checker.root(), path))
                .collect(Collectors.toSet());
        return new Change(files, () -> repository.contents(repository.base(since), files), false);
    }

    private void requireChecks(Set<Phase> phases, List<String> only) {
        List<Check> checks = checker.checks().stream()
                .filter(check -> phases.contains(check.phase()))
                .toList();
        if (checks.isEmpty() && !checker.unreadable().isEmpty()) {
            throw checker.unreadable().get(0);
        }
        if (checks.isEmpty()) {
            String provider =
                    phases.contains(Phase.TEST) ? "test-affected" : phases.contains(Phase.LINT) ? "quality" : "format";
            throw SkillException.refused("no-checks", "no installed package has checks for this command")
                    .hint("add some with ", command("install @builtin/" + provider));
        }
        for (String name : only) {
            if (checks.stream()
                    .noneMatch(check -> check.isCalled(name)
                            || check.alternatives().stream()
                                    .anyMatch(tool -> tool.name().equals(name)))) {
                throw SkillException.usage("no package, check or tool of this command is called `" + name + "`")
                        .hint(command("check --list"), " shows them");
            }
        }
    }

    private List<Path> paths(Selection selection, Path root) {
        List<Path> named = selection.files().stream().map(this::existing).toList();
        if (!selection.changed() && selection.since().isEmpty()) {
            return named.isEmpty() ? List.of(root) : named;
        }
        return new Repository(environment.in(root))
                .changed(selection.since()).stream()
                        .map(root::resolve)
                        .filter(file -> !Files.isSymbolicLink(file)
                                && (named.isEmpty() || named.stream().anyMatch(file::startsWith)))
                        .toList();
    }

    private Path existing(String file) {
        Path path = environment.workingFolder().resolve(file);
        if (!Files.exists(path)) {
            throw SkillException.refused("no-file", "there is no file or folder `" + file + "`");
        }
        return Folders.real(path);
    }
}
