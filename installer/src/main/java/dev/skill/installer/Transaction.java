package dev.skill.installer;

import static dev.skill.core.text.Message.command;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.skill.core.OnExit;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Applies steps all or nothing.
 *
 * <p>Everything new is staged first. Then the journal is renamed into place, the swaps are made, each by renames so
 * that no agent sees half a skill, and the journal is renamed to {@code done}. Until that rename a failure, or the next
 * run after a crash, undoes the swaps; after it only tidying is left. Undoing and tidying can both be repeated.
 *
 * <p>A download or a question may lie between the plan and the swaps. So what was moved aside is compared once more
 * with what the plan saw, and an edit made meanwhile undoes the swaps too.
 */
final class Transaction {
    private static final String JOURNAL = "journal";
    private static final String DONE = "done";

    private final Layout layout;
    private final Disk disk;
    private final Reporter reporter;
    private final Moves moves;
    private final Backups backups;
    private final Path staging;

    /** A workspace has one transaction, in its root. */
    Transaction(Layout member, Disk disk, Reporter reporter) {
        Layout layout = member.top();
        this.reporter = reporter;
        this.moves = new Moves(disk);
        this.layout = layout;
        this.disk = disk;
        this.backups = new Backups(layout, disk);
        this.staging = layout.staging();
    }

    static void requireNoneUnfinished(Layout layout) {
        if (Files.exists(layout.top().staging().resolve(JOURNAL))) {
            throw SkillException.refused("interrupted", "an install is under way, or was interrupted")
                    .hint("run ", command("install"), ", which waits for it or recovers");
        }
    }

    /** Finishes or undoes what a dead process left. The caller holds the project's lock. */
    void recover() {
        if (!exists(staging)) {
            return;
        }
        boolean genuine = Folders.isFolder(staging);
        try {
            if (genuine && Files.exists(staging.resolve(JOURNAL))) {
                SortedMap<Path, Path> saved = undo(Journal.read(staging.resolve(JOURNAL), layout));
                reporter.note("Undid an install that was interrupted");
                announce(saved);
            } else if (genuine && Files.exists(staging.resolve(DONE))) {
                announce(tidy(Journal.read(staging.resolve(DONE), layout)));
            } else {
                disk.delete(staging);
            }
        } catch (IOException e) {
            throw SkillException.io("recover from", staging, e);
        }
    }

    private void announce(SortedMap<Path, Path> saved) {
        saved.forEach((from, to) ->
                reporter.note("Saved your `" + layout.display(from) + "` as `" + layout.display(to) + "`"));
    }

    /** Returns where each displaced folder was saved. */
    SortedMap<Path, Path> apply(List<Step> steps) {
        Journal journal = prepare(steps);
        CompletableFuture<Void> swapped = new CompletableFuture<>();
        // Ctrl-C ends the JVM only once its hooks have, so the few milliseconds of swapping are never cut short by it.
        try (OnExit patience = OnExit.run(swapped::join)) {
            swap(journal, steps);
            return tidy(journal);
        } catch (IOException e) {
            throw SkillException.io("tidy", staging, e)
                    .hint("the install itself is complete; the next ", command("install"), " tidies up");
        } finally {
            swapped.complete(null);
        }
    }

    private Journal prepare(List<Step> steps) {
        try {
            disk.createFolder(staging);
            Staging stage = new Staging(staging, disk);
            List<Journal.Swap> swaps = Parallel.map(
                    IntStream.range(0, steps.size()).boxed().toList(),
                    number -> stage.stage(number, steps.get(number)));
            SortedSet<Path> created = new TreeSet<>();
            swaps.stream()
                    .filter(Journal.Swap::places)
                    .map(swap -> requireNonNull(swap.target().getParent()))
                    .distinct()
                    .forEach(parent -> created.addAll(Folders.missing(parent)));
            Journal journal = new Journal(
                    swaps,
                    List.copyOf(created),
                    swaps.stream().allMatch(swap -> swap.backup().isEmpty()) ? "none" : backups.unusedName());
            disk.write(staging.resolve("journal.new"), Content.of(journal.text(layout)), false);
            disk.flush(staging.resolve("journal.new"));
            return journal;
        } catch (IOException e) {
            throw abandon(SkillException.io("write", staging, e));
        } catch (RuntimeException e) {
            throw abandon(e);
        }
    }

    private RuntimeException abandon(RuntimeException failure) {
        try {
            disk.delete(staging);
        } catch (IOException | SkillException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    private void swap(Journal journal, List<Step> steps) {
        Path current = staging;
        SkillException failure;
        try {
            disk.move(staging.resolve("journal.new"), staging.resolve(JOURNAL));
            disk.flush(staging);
            for (Path folder : journal.created()) {
                current = folder;
                disk.createFolder(folder);
            }
            List<Journal.Swap> unsaved = new ArrayList<>();
            for (Journal.Swap swap : journal.swaps()) {
                current = swap.target();
                if (swap.inPlace()) {
                    requireAsSeen(steps.get(swap.number()), swap.target());
                } else if (exists(swap.target())) {
                    moves.move(swap.target(), swap.displaced(staging));
                    if (swap.backup().isEmpty()) {
                        unsaved.add(swap);
                    }
                }
                if (swap.places()) {
                    moves.move(swap.fresh(staging), swap.target());
                }
            }
            Parallel.map(unsaved, swap -> requireAsSeen(steps.get(swap.number()), swap.displaced(staging)));
            disk.move(staging.resolve(JOURNAL), staging.resolve(DONE));
            return;
        } catch (IOException e) {
            failure = SkillException.io("write", layout.display(current), e);
        } catch (SkillException e) {
            failure = e;
        }
        try {
            announce(undo(journal));
        } catch (IOException | SkillException second) {
            throw failure.hint("the change could not be undone yet; the next ", command("install"), " does that");
        }
        throw failure;
    }

    private Step requireAsSeen(Step step, Path now) {
        if (!step.seen().isAllThatIsAt(now)) {
            throw SkillException.refused(
                            "modified", "`" + layout.display(step.target()) + "` was changed while this command ran")
                    .hint("your change is kept, and nothing else was changed; run the command again");
        }
        return step;
    }

    private SortedMap<Path, Path> undo(Journal journal) throws IOException {
        SortedMap<Path, Path> saved = new TreeMap<>();
        Path file = staging.resolve(JOURNAL);
        FileTime began = Files.exists(file) ? Files.getLastModifiedTime(file) : FileTime.from(Instant.MAX);
        for (int i = journal.swaps().size() - 1; i >= 0; i--) {
            Journal.Swap swap = journal.swaps().get(i);
            Path target = swap.target();
            boolean displaced = exists(swap.displaced(staging));
            boolean placed = swap.places() && !exists(swap.fresh(staging));
            if (swap.inPlace() && !(placed && displaced)) {
                continue;
            }
            if (!Layout.isReal(requireNonNull(target.getParent()))) {
                throw new FileSystemException(target.toString(), null, "a link leads to `" + target + "`");
            }
            if (displaced && !placed && exists(target) && Moves.isPartOf(target, swap.displaced(staging))) {
                // It could not be renamed, and was copied aside and not yet wholly deleted.
                disk.delete(target);
            }
            // Since the crash the user may have edited what we placed, or filled a place that we had emptied.
            if (exists(target) && (placed ? changedSince(target, began) : displaced)) {
                saved.put(target, backups.save(target, backups.unusedName(), Folders.name(target)));
            }
            if (placed && !swap.inPlace()) {
                // Either way `new-N` exists again, so a repeated undo does not take the restored content for the new.
                if (exists(target)) {
                    moves.move(target, swap.fresh(staging));
                } else {
                    disk.createFolder(swap.fresh(staging));
                }
            }
            if (displaced) {
                disk.createFolders(requireNonNull(target.getParent()));
                moves.move(swap.displaced(staging), target);
            }
        }
        for (int i = journal.created().size() - 1; i >= 0; i--) {
            disk.deleteIfEmpty(journal.created().get(i));
        }
        // The journal goes first: without `new-N` beside it, it would say that every swap had been made.
        disk.delete(file);
        disk.delete(staging);
        return saved;
    }

    private SortedMap<Path, Path> tidy(Journal journal) throws IOException {
        SortedMap<Path, Path> saved = new TreeMap<>();
        for (Journal.Swap swap : journal.swaps()) {
            if (!swap.backup().isEmpty() && exists(swap.displaced(staging))) {
                saved.put(swap.target(), backups.save(swap.displaced(staging), journal.backups(), swap.backup()));
            }
        }
        disk.delete(staging);
        return saved;
    }

    private static boolean changedSince(Path path, FileTime time) throws IOException {
        for (Path file : Folders.walk(path)) {
            if (!Folders.isFolder(file)
                    && Files.getLastModifiedTime(file, NOFOLLOW_LINKS).compareTo(time) > 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean exists(Path path) {
        return Files.exists(path, NOFOLLOW_LINKS);
    }
}
