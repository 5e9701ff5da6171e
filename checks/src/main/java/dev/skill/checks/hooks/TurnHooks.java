package dev.skill.checks.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.HookEvent;
import dev.skill.agents.Payload;
import dev.skill.agents.Scope;
import dev.skill.checks.approval.CheckoutTrust;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.engine.CheckRequest;
import dev.skill.checks.engine.Checker;
import dev.skill.checks.files.Change;
import dev.skill.checks.files.Repository;
import dev.skill.checks.result.*;
import dev.skill.checks.result.CheckReport;
import dev.skill.checks.tasks.TaskLog;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The start of a turn notes how the project stands; its end formats and checks what has changed since. */
final class TurnHooks {
    /** Codex, and Cursor for Claude Code's hooks, have no limit of their own. */
    private static final int MOST_SENDINGS_BACK = 3;

    /** Within the ten minutes after which the agent ends the hook, and would leave the tools running. */
    private static final Duration BUDGET = Duration.ofMinutes(9);

    private static final Set<Phase> PHASES = Set.of(Phase.FORMAT, Phase.LINT);
    private static final Duration KEPT = Duration.ofDays(14);

    private final Adapter agent;
    private final Payload payload;
    private final Environment environment;
    private final HookFolder state;
    private final Project packages;
    private final Worktree worktree;
    private final Path turnFile;
    private final SavedFiles saved;

    private TurnHooks(
            Adapter agent, Payload payload, Environment environment, HookFolder state, Project packages, Path root) {
        this.agent = agent;
        this.payload = payload;
        this.environment = environment.in(root);
        this.state = state;
        this.packages = packages;
        this.worktree = new Worktree(root, environment);
        this.turnFile = state.fileOf(payload.session(), TurnNotes.ending(root));
        this.saved = new SavedFiles(Path.of(turnFile + ".files"));
    }

    /** Uses the project's packages; in a repository that has none, the global ones. */
    static HookResult run(
            Adapter named, Adapter agent, HookEvent event, Payload payload, Environment environment, HookFolder state)
            throws IOException {
        Optional<Project> own = projectOf(agent, Folders.real(payload.folder(environment)), environment);
        Project packages = own.orElseGet(() -> Project.global(environment));
        Path root = own.map(Project::root)
                .orElseGet(() -> Folders.repositoryAround(Folders.real(payload.folder(environment))));
        if (own.isEmpty() && !(Files.exists(packages.manifestFile()) && Files.exists(root.resolve(".git")))) {
            new EditNotes(state, payload.session()).take();
            return new HookResult(HookResult.Kind.PASSED, "", "there is no `" + Manifest.FILE + "` here");
        }
        TurnHooks hooks = new TurnHooks(agent, payload, environment, state, packages, root);
        try (ProcessLock held = ProcessLock.acquire(Path.of(hooks.turnFile + ".lock"), "this turn", Reporter.SILENT)) {
            return event == HookEvent.START ? hooks.start() : hooks.stop(named);
        }
    }

    /** An agent's folder may follow the model's {@code cd}, which changes the project only if it leads into another checkout. */
    private static Optional<Project> projectOf(Adapter agent, Path folder, Environment environment) {
        Optional<Project> here = withManifest(folder);
        return agent.startFolder(environment)
                .flatMap(TurnHooks::withManifest)
                .filter(started -> here.isEmpty()
                        || Folders.repositoryAround(folder).equals(Folders.repositoryAround(started.root())))
                .or(() -> here);
    }

    private static Optional<Project> withManifest(Path folder) {
        return Optional.of(Project.around(folder)).filter(project -> Files.exists(project.manifestFile()));
    }

    private HookResult start() {
        Optional<Turn> resumed =
                Feedback.isOurs(payload.prompt()) ? Turn.read(turnFile).map(Turn::resume) : Optional.empty();
        Turn turn = resumed.orElseGet(() -> Turn.startingAt(WorktreeState.of(worktree, saved)));
        turn.write(turnFile);
        if (resumed.isEmpty()) {
            saved.keepOnly(turn.origin().hashes());
        }
        long oldest = Instant.now().minus(KEPT).toEpochMilli();
        Folders.list(state.sessions()).stream()
                .filter(file ->
                        file.toFile().lastModified() < oldest && file.toFile().exists())
                .forEach(Folders::delete);
        return HookResult.PASSED;
    }

    private HookResult stop(Adapter named) throws IOException {
        if (payload.isInterrupted()) {
            return HookResult.guarded("the turn was interrupted");
        }
        Optional<Turn> known = Turn.read(turnFile);
        SortedSet<String> files = changes(known);
        if (files.isEmpty()) {
            return stopUnchanged(known);
        }
        Optional<Turn> continued = known.filter(turn -> turn.stopped() && (turn.resumed() || payload.isContinuing()));
        continued.ifPresent(turn -> files.addAll(turn.open()));
        List<Path> paths = files.stream().map(Path::of).toList();
        Optional<WorktreeState> origin = continued.map(Turn::origin).or(() -> known.map(Turn::snapshot));
        Set<String> changed = new TreeSet<>(files);
        continued.ifPresent(turn -> changed.addAll(turn.origin().changes(worktree)));
        changed.removeIf(file -> Files.isDirectory(worktree.root().resolve(file))
                || Files.isSymbolicLink(worktree.root().resolve(file)));
        Change change = new Change(
                changed,
                () -> origin.map(then -> then.contents(changed, worktree, saved))
                        .orElseGet(() -> lastCommitted(changed)),
                true);
        CheckRequest request = new CheckRequest(
                paths,
                PHASES,
                CheckRequest.Writes.FORMATTING,
                List.of(),
                true,
                Optional.of(BUDGET),
                Optional.of(change));
        CheckReport report = new Checker(packages, environment, Reporter.SILENT, isTrusted(named)).run(request);
        // An agent that was sent back before we ever saw it stop may be in a loop that we cannot count.
        boolean maySendBack =
                continued.map(turn -> turn.sentBack() < MOST_SENDINGS_BACK).orElse(!payload.isContinuing());
        HookResult result = answer(report, files, maySendBack);
        WorktreeState now = WorktreeState.of(worktree, saved);
        continued
                .orElseGet(() ->
                        Turn.startingAt(origin.orElseGet(() -> new WorktreeState(now.time(), now.head(), Map.of()))))
                .stop(now, result.kind() == HookResult.Kind.PROBLEMS ? files : List.of())
                .write(turnFile);
        new LastTurn(
                        now.time(),
                        agent.id(),
                        result.kind(),
                        List.copyOf(files),
                        report.problems(),
                        Feedback.remarks(report))
                .write(state, worktree.root());
        try {
            new TaskLog(new Project(worktree.root(), false))
                    .judge(agent, known.map(turn -> turn.snapshot().time()).orElse(Instant.EPOCH), report);
        } catch (SkillException e) {
            // The claims stay unchecked, and the model still hears of its problems.
        }
        return result;
    }

    /** For a turn whose start no hook saw. A file that is as it was committed may have been committed by the turn, and counts as new. */
    private Map<String, byte[]> lastCommitted(Set<String> files) {
        Set<String> uncommitted = new HashSet<>(worktree.listing().files());
        uncommitted.retainAll(files);
        return new Repository(environment).contents("HEAD", uncommitted);
    }

    /**
     * A project's own hooks run once the user has told the agent to trust the folder; personal ones run everywhere. The
     * command is the same, so any call counts as personal while the user has such hooks.
     */
    private boolean isTrusted(Adapter named) {
        String personal = TextFiles.readIfExists(named.hookFile(new Scope(environment.home(), true, environment)))
                .orElse("");
        return !personal.contains("agent-skill")
                || new CheckoutTrust(new Project(worktree.root(), false), environment).isGiven();
    }

    /** A second firing of the hook finds no change, and so does the stop of a model that has nothing more to try. */
    private HookResult stopUnchanged(Optional<Turn> known) {
        Turn turn = known.orElseGet(() -> Turn.startingAt(WorktreeState.of(worktree, saved)));
        if (!turn.stopped()) {
            turn.stop(turn.snapshot(), List.of()).write(turnFile);
        }
        return turn.open().isEmpty()
                ? HookResult.PASSED
                : HookResult.guarded("nothing has changed since the model was told");
    }

    private HookResult answer(CheckReport report, Set<String> changed, boolean maySendBack) throws IOException {
        String remark = String.join("; ", Feedback.remarks(report));
        if (report.problems().isEmpty()) {
            String notice = maySendBack
                    ? new MissingTools(state.fileOfProject(worktree.root(), ".told"))
                            .notice(report)
                            .map(agent::toUser)
                            .orElse("")
                    : "";
            return new HookResult(
                    report.failures().isEmpty() ? HookResult.Kind.PASSED : HookResult.Kind.FAILED, notice, remark);
        }
        if (!maySendBack) {
            return HookResult.guarded(Words.count(report.problems().size(), "problem") + " left at the limit of tries");
        }
        String text =
                Feedback.beforeStopping(report, changed, worktree.root(), Folders.real(payload.folder(environment)));
        return new HookResult(HookResult.Kind.PROBLEMS, agent.beforeStopping(text), remark);
    }

    private SortedSet<String> changes(Optional<Turn> known) throws IOException {
        EditNotes.Taken notes = new EditNotes(state, payload.session()).take();
        SortedSet<String> files =
                new TreeSet<>(known.map(turn -> turn.snapshot().changes(worktree))
                        .orElseGet(() -> RecentlyModified.changes(
                                worktree, notes.first(), agent.hookFile(packages.scope(environment)))));
        notes.files().stream()
                .map(Folders::real)
                .filter(file -> file.startsWith(worktree.root()))
                .forEach(file -> files.add(Folders.relative(worktree.root(), file)));
        // Git lists a submodule as one path, and the engine would check all that is in a folder.
        files.removeIf(file -> Files.isDirectory(worktree.root().resolve(file)));
        return files;
    }
}
