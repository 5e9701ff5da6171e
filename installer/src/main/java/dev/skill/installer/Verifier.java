package dev.skill.installer;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Environment;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Message;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks a project against its lock. It changes nothing and needs no network. */
public final class Verifier {
    private final Project project;
    private final Environment environment;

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

    public Verifier(Project project, Environment environment) {
        this.project = project;
        this.environment = environment;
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

    /** The store and agents' folders against the lock. With {@code strict}, litter and skills that no package owns count too. */
    public List<Problem> verifyFiles(Manifest manifest, Lock lock, boolean strict) {
        Layout layout = new Layout(project, environment);
        Transaction.requireNoneUnfinished(layout);
        List<Layout.AgentFolder> folders = layout.foldersOf(
                manifest.agents().orElseGet(() -> AgentDetection.detect(project, environment)), manifest.links());
        List<Problem> problems = new ArrayList<>();
        Parallel.map(List.copyOf(lock.skills().values()), skill -> verifySkill(layout, folders, skill, strict))
                .forEach(problems::addAll);
        Set<String> owned = lock.skillNames();
        List<String> unowned = HandWritten.of(project, lock);
        List<String> leftOver = HandWritten.leftOver(project, environment, unowned);
        for (String name : unowned) {
            if (leftOver.contains(name)) {
                problems.add(problem(
                        SkillException.refused(
                                        "left-over",
                                        "`" + name + "` is installed, but no longer in `" + Lock.FILE + "`")
                                .hint("run ", command("install")),
                        layout.store().resolve(name),
                        Drift.Kind.EXTRA));
            } else if (strict) {
                problems.add(unowned(layout.store().resolve(name)));
            }
        }
        for (Layout.AgentFolder folder : strict
                ? layout.foldersOf(manifest.agents().orElse(List.of()), LinkMode.ALL)
                : List.<Layout.AgentFolder>of()) {
            HandWritten.in(folder.path(), owned::contains).stream()
                    .filter(name -> !Folders.real(folder.path().resolve(name))
                            .equals(Folders.real(layout.store().resolve(name))))
                    .forEach(name -> problems.add(unowned(folder.path().resolve(name))));
        }
        return problems;
    }

    private List<Problem> verifySkill(
            Layout layout, List<Layout.AgentFolder> folders, LockedSkill skill, boolean strict) {
        String name = skill.name().text();
        Predicate<String> ignored = strict ? path -> false : skill.fingerprint()::isLitter;
        Path stored = layout.store().resolve(name);
        DiskEntry onDisk = DiskEntry.at(stored, ignored);
        if (onDisk instanceof DiskEntry.Nothing) {
            return List.of(problem(
                    SkillException.refused("missing", "`" + name + "` is not installed")
                            .hint(
                                    "run ",
                                    command("install --frozen"),
                                    "; where the store is not committed, verify with `--lock-only`"),
                    stored,
                    Drift.Kind.MISSING));
        }
        List<Problem> problems = new ArrayList<>();
        compare(skill, stored, onDisk).ifPresent(problems::add);
        for (Layout.AgentFolder folder : folders) {
            Path entry = folder.path().resolve(name);
            DiskEntry found = DiskEntry.at(entry, ignored);
            if (found instanceof DiskEntry.Folder) {
                compare(skill, entry, found).ifPresent(problems::add);
            } else if (!layout.isStoreLink(entry, found)) {
                boolean absent = found instanceof DiskEntry.Nothing;
                SkillException error = SkillException.refused(
                                "link",
                                "`" + name + "` is not linked for "
                                        + folder.agent().displayName())
                        .hint(
                                absent || layout.isFlattenedLink(entry)
                                        ? Message.of("run ", command("install"))
                                        : Message.of("replace what is there with ", command("install --force")));
                problems.add(problem(error, entry, absent ? Drift.Kind.MISSING : Drift.Kind.CHANGED));
            }
        }
        return problems;
    }

    private Optional<Problem> compare(LockedSkill skill, Path path, DiskEntry onDisk) {
        // The short hashes only point at files, but a lock in which they disagree with the tree hash was edited.
        if (onDisk instanceof DiskEntry.Folder same
                && same.holds(skill.fingerprint())
                && same.fingerprint().files().equals(skill.fingerprint().files())) {
            return Optional.empty();
        }
        Drift drift = onDisk instanceof DiskEntry.Folder folder
                ? Drift.between(skill.fingerprint(), folder.fingerprint())
                : new Drift(new TreeMap<>());
        SkillException error = SkillException.refused(
                        "modified", "`" + skill.name() + "` differs from `" + Lock.FILE + "`")
                .hint(
                        drift.holdsEdits() || drift.files().isEmpty()
                                ? Message.of(
                                        "see the change with ",
                                        command("diff " + skill.name()),
                                        ", or discard it with ",
                                        command("install --force"))
                                : Message.of("restore it with ", command("install")));
        if (drift.files().isEmpty()) {
            return Optional.of(problem(error, path, Drift.Kind.CHANGED));
        }
        SortedMap<String, Drift.Kind> files = new TreeMap<>();
        drift.files().forEach((file, kind) -> files.put(project.display(path) + "/" + file, kind));
        return Optional.of(new Problem(
                error.withDetails(drift.lines(project.display(path))),
                Optional.of(skill.name().text()),
                files));
    }

    private Problem unowned(Path path) {
        return problem(
                SkillException.refused("unowned", "no package owns the skill `" + Folders.name(path) + "`")
                        .hint("move it out, and install it with ", command("install ./FOLDER")),
                path,
                Drift.Kind.EXTRA);
    }

    private Problem problem(SkillException error, Path path, Drift.Kind kind) {
        SortedMap<String, Drift.Kind> files = new TreeMap<>(Map.of(project.display(path), kind));
        return new Problem(error.withDetails(new Drift(files).lines("")), Optional.of(Folders.name(path)), files);
    }
}
