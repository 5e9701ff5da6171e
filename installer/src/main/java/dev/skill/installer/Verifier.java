package dev.skill.installer;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Agent;
import dev.skill.agents.AgentDetection;
import dev.skill.core.Environment;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.text.Message;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.UserFiles;
import dev.skill.installer.settings.SettingsPlan;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks a project against its lock. It changes nothing and needs no network. */
public record Verifier(Project project, Environment environment) {

    /**
     * One way in which the project is not as locked.
     *
     * @param files the paths concerned, from the project's root
     */
    public record Problem(SkillException error, Optional<String> skill, SortedMap<String, Drift.Kind> files) {
        public static Problem of(SkillException error) {
            return new Problem(error, Optional.empty(), new TreeMap<>());
        }
    }

    /** The manifest against the lock, and the store and agents' folders against that. */
    public List<Problem> verify(Manifest manifest, Lock lock) {
        return Stream.concat(verifyLock(manifest, lock).stream(), verifyFiles(manifest, lock, false).stream())
                .toList();
    }

    /** The manifest against the lock. */
    public List<Problem> verifyLock(Manifest manifest, Lock lock) {
        lock.requireDistinctSkills();
        try {
            lock.requireMatches(manifest);
            return List.of();
        } catch (SkillException e) {
            return List.of(Problem.of(e));
        }
    }

    /** The store and agents' folders against the lock. With {@code strict}, litter, the user's files and skills that no package owns count too. */
    public List<Problem> verifyFiles(Manifest manifest, Lock lock, boolean strict) {
        Layout layout = new Layout(project, environment);
        Transaction.requireNoneUnfinished(layout);
        List<Layout.AgentFolder> folders = layout.foldersOf(
                manifest.agents().orElseGet(() -> AgentDetection.detect(project.scope(environment))), manifest.links());
        Overlay overlay = Overlay.read(project, environment, lock);
        List<Problem> problems = new ArrayList<>();
        if (!overlay.choices().links().isEmpty()) {
            problems.addAll(LinkProblems.of(layout, overlay.choices().links(), strict));
        }
        List<LockedSkill> expected = lock.skills().values().stream()
                .filter(skill -> !overlay.isLinked(skill.name().text())
                        && !overlay.leavesOut(skill.name().text()))
                .toList();
        Parallel.map(expected, skill -> verifySkill(layout, folders, overlay, skill, strict))
                .forEach(problems::addAll);
        Set<String> owned = lock.skillNames();
        List<String> unowned = HandWritten.of(project, lock);
        List<String> leftOver = HandWritten.leftOver(project, environment, unowned);
        for (String name : unowned) {
            if (leftOver.contains(name)) {
                SkillException error = SkillException.refused(
                                "left-over", "`" + name + "` is installed, but no longer in `" + Lock.FILE + "`")
                        .hint("run ", command("install"));
                problems.add(problem(error, name, layout.store().resolve(name), Drift.Kind.EXTRA));
            } else if (strict && !overlay.isLinked(name)) {
                problems.add(unowned(layout.store().resolve(name)));
            }
        }
        List<Agent> searched = strict ? manifest.agents().orElse(List.of()) : List.of();
        for (Layout.AgentFolder folder : layout.foldersOf(searched, LinkMode.ALL)) {
            HandWritten.in(folder.path(), owned::contains).stream()
                    .filter(name -> !Folders.real(folder.path().resolve(name))
                            .equals(Folders.real(layout.store().resolve(name))))
                    .forEach(name -> problems.add(unowned(folder.path().resolve(name))));
        }
        return problems;
    }

    /** The skills whose folder in the store is not as locked. Those that the {@link StatCache} knows are not read. */
    public Set<String> edited(Lock lock) {
        StatCache cache = new StatCache(project.root(), environment, Clock.systemUTC());
        Set<String> edited = ConcurrentHashMap.newKeySet();
        Parallel.map(List.copyOf(lock.skills().values()), skill -> {
            Path path = project.folderOf(skill.name());
            Fingerprint locked = skill.fingerprint();
            DiskEntry found =
                    cache.at(path, locked, () -> DiskEntry.at(path, UserFiles.orLitter(path, environment, locked)));
            return found instanceof DiskEntry.Folder
                    && !found.holds(locked)
                    && edited.add(skill.name().text());
        });
        cache.save();
        return edited;
    }

    /** What belongs on disk besides skills. With {@code strict}, the user's files in a plugin's folder count too. */
    public List<Problem> verify(List<Placement> placements, boolean strict) {
        Layout layout = new Layout(project, environment);
        SettingsPlan settings = layout.settings(Reporter.SILENT);
        List<Problem> problems = new ArrayList<>();
        for (Placement placement : placements) {
            if (!placement.isEntry()) {
                Path path = layout.realEntry(placement.path());
                compare(placement, path, DiskEntry.at(path, passedOver(placement, path, strict)))
                        .ifPresent(problems::add);
            } else if (!settings.holds(placement)) {
                boolean edited = placement instanceof Placement.Block block
                        && settings.marked(block).find(block.name()).isPresent();
                compare(placement, placement.path(), edited ? new DiskEntry.Other() : new DiskEntry.Nothing())
                        .ifPresent(problems::add);
            }
        }
        return problems;
    }

    private Predicate<String> passedOver(Placement placement, Path path, boolean strict) {
        if (!(placement instanceof Placement.Folder folder)) {
            return file -> false;
        }
        return strict ? folder.fingerprint()::isLitter : UserFiles.orLitter(path, environment, folder.fingerprint());
    }

    private List<Problem> verifySkill(
            Layout layout, List<Layout.AgentFolder> folders, Overlay overlay, LockedSkill locked, boolean strict) {
        String name = locked.name().text();
        Placement skill =
                new Placement.Folder(layout.store().resolve(name), name, locked.fingerprint(), () -> FileTree.EMPTY);
        Function<Path, DiskEntry> read = path -> strict
                ? DiskEntry.at(path)
                : DiskEntry.at(path, UserFiles.orLitter(path, environment, locked.fingerprint()));
        DiskEntry onDisk = read.apply(skill.path());
        List<Problem> problems = new ArrayList<>();
        compare(skill, skill.path(), onDisk).ifPresent(problems::add);
        if (onDisk instanceof DiskEntry.Nothing) {
            return problems;
        }
        for (Layout.AgentFolder folder : folders) {
            Path entry = folder.path().resolve(name);
            DiskEntry found = read.apply(entry);
            if (found instanceof DiskEntry.Folder) {
                compare(skill, entry, found).ifPresent(problems::add);
            } else if (!layout.isStoreLink(entry, found) && !overlay.leavesOut(name, entry)) {
                boolean absent = found instanceof DiskEntry.Nothing;
                SkillException error = SkillException.refused(
                                "link",
                                "`" + name + "` is not linked for "
                                        + folder.agent().displayName())
                        .hint(
                                absent || layout.isFlattenedLink(entry, found)
                                        ? Message.of("run ", command("install"))
                                        : Message.of("replace what is there with ", command("install --force")));
                problems.add(problem(error, name, entry, absent ? Drift.Kind.MISSING : Drift.Kind.CHANGED));
            }
        }
        return problems;
    }

    private Optional<Problem> compare(Placement placement, Path path, DiskEntry onDisk) {
        if (onDisk instanceof DiskEntry.Nothing) {
            return Optional.of(missing(placement, path));
        }
        // The short hashes only point at files, but a lock in which they disagree with the tree hash was edited.
        Drift drift = placement instanceof Placement.Folder expected && onDisk instanceof DiskEntry.Folder found
                ? Drift.between(
                        expected.fingerprint(),
                        found.seenAs(expected.fingerprint()).fingerprint())
                : new Drift(new TreeMap<>());
        if (onDisk.holds(placement) && drift.files().isEmpty()) {
            return Optional.empty();
        }
        SkillException error = SkillException.refused(
                        "modified", "`" + placement.owner() + "` differs from `" + Lock.FILE + "`")
                .hint(
                        drift.holdsEdits() || drift.files().isEmpty()
                                ? Message.of(
                                        "see the change with ",
                                        command("diff " + placement.owner()),
                                        ", or discard it with ",
                                        command("install --force"))
                                : Message.of("restore it with ", command("install")));
        if (drift.files().isEmpty()) {
            return Optional.of(problem(error, placement.owner(), path, Drift.Kind.CHANGED));
        }
        if (drift.holdsEdits()) {
            error = error.hint("keep it with ", command("patch " + placement.owner()));
        }
        SortedMap<String, Drift.Kind> files = new TreeMap<>();
        drift.files().forEach((file, kind) -> files.put(project.display(path) + "/" + file, kind));
        return Optional.of(new Problem(
                error.withDetails(drift.lines(project.display(path))), Optional.of(placement.owner()), files));
    }

    private Problem missing(Placement placement, Path path) {
        SkillException error = SkillException.refused("missing", "`" + placement.owner() + "` is not installed")
                .hint(
                        "run ",
                        command("install --frozen"),
                        "; where the store is not committed, verify with `--lock-only`");
        return problem(error, placement.owner(), path, Drift.Kind.MISSING);
    }

    private Problem unowned(Path path) {
        String name = Folders.name(path);
        SkillException error = SkillException.refused("unowned", "no package owns the skill `" + name + "`")
                .hint("move it out, and install it with ", command("install ./FOLDER"));
        return problem(error, name, path, Drift.Kind.EXTRA);
    }

    private Problem problem(SkillException error, String owner, Path path, Drift.Kind kind) {
        SortedMap<String, Drift.Kind> files = new TreeMap<>(Map.of(project.display(path), kind));
        return new Problem(error.withDetails(new Drift(files).lines("")), Optional.of(owner), files);
    }
}
