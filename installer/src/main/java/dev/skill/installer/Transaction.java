package dev.skill.installer;

import static dev.skill.core.text.Message.command;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.skill.core.OnExit;
import dev.skill.core.Parallel;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Applies steps all or nothing.
 *
 * <p>Everything new is staged first. Then the journal is renamed into place, the swaps are made, each by renames so
 * that no agent sees half a skill, and the journal is renamed to {@code done}. Until that rename a failure, or the next
 * run after a crash, undoes the swaps; after it only tidying is left. Undoing and tidying can both be repeated.
 */
final class Transaction {
    private static final String JOURNAL = "journal";
    private static final String DONE = "done";

    private final Layout layout;
    private final Disk disk;
    private final Backups backups;
    private final Path staging;

    Transaction(Layout layout, Disk disk) {
        this.layout = layout;
        this.disk = disk;
        this.backups = new Backups(layout, disk);
        this.staging = layout.staging();
    }

    static void requireNoneUnfinished(Layout layout) {
        if (Files.exists(layout.staging().resolve(JOURNAL))) {
            throw SkillException.refused("interrupted", "an install is under way, or was interrupted")
                    .hint("run ", command("install"), ", which waits for it or recovers");
        }
    }

    /** Finishes or undoes what a dead process left. The caller holds the project's lock. */
    static void recover(Layout layout, Disk disk, Reporter reporter) {
        Path staging = layout.staging();
        if (!Files.exists(staging, NOFOLLOW_LINKS)) {
            return;
        }
        Transaction transaction = new Transaction(layout, disk);
        boolean genuine = Files.isDirectory(staging, NOFOLLOW_LINKS);
        SortedMap<Path, Path> saved = new TreeMap<>();
        try {
            if (genuine && Files.exists(staging.resolve(JOURNAL))) {
                saved.putAll(transaction.undo(Journal.read(staging.resolve(JOURNAL), layout)));
                reporter.note("Undid an install that was interrupted");
            } else if (genuine && Files.exists(staging.resolve(DONE))) {
                saved.putAll(transaction.tidy(Journal.read(staging.resolve(DONE), layout)));
            } else {
                disk.delete(staging);
            }
        } catch (IOException e) {
            throw SkillException.io("recover from", staging, e);
        }
        saved.forEach((from, to) ->
                reporter.note("Saved your `" + layout.display(from) + "` as `" + layout.display(to) + "`"));
    }

    /** Returns where each displaced folder was saved. */
    SortedMap<Path, Path> apply(List<Step> steps, Function<SkillName, FileTree> incoming) {
        Journal journal = prepare(steps, incoming);
        CompletableFuture<Void> swapped = new CompletableFuture<>();
        // Ctrl-C ends the JVM only once its hooks have, so the few milliseconds of swapping are never cut short by it.
        try (OnExit patience = OnExit.run(swapped::join)) {
            swap(journal);
            return tidy(journal);
        } catch (IOException e) {
            throw SkillException.io("tidy", staging, e)
                    .hint("the install itself is complete; the next ", command("install"), " tidies up");
        } finally {
            swapped.complete(null);
        }
    }

    private Journal prepare(List<Step> steps, Function<SkillName, FileTree> incoming) {
        try {
            disk.createFolder(staging);
            Staging stage = new Staging(staging, disk, incoming);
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
            disk.write(staging.resolve("journal.new"), Content.of(journal.text(layout.root())), false);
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

    private void swap(Journal journal) {
        Path current = staging;
        try {
            disk.move(staging.resolve("journal.new"), staging.resolve(JOURNAL));
            for (Path folder : journal.created()) {
                current = folder;
                disk.createFolder(folder);
            }
            for (Journal.Swap swap : journal.swaps()) {
                current = swap.target();
                if (!swap.inPlace() && exists(swap.target())) {
                    disk.move(swap.target(), swap.displaced(staging));
                }
                if (swap.places()) {
                    disk.move(swap.fresh(staging), swap.target());
                }
            }
            disk.move(staging.resolve(JOURNAL), staging.resolve(DONE));
        } catch (IOException e) {
            SkillException failure = SkillException.io("write", layout.display(current), e);
            try {
                undo(journal);
            } catch (IOException | SkillException second) {
                throw failure.hint("the change could not be undone yet; the next ", command("install"), " does that");
            }
            throw failure;
        }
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
            // Since the crash the user may have edited what we placed, or filled a place that we had emptied.
            if (exists(target) && (placed ? changedSince(target, began) : displaced)) {
                saved.put(target, backups.save(target, backups.unusedName(), Folders.name(target)));
            }
            if (placed && !swap.inPlace()) {
                // Either way `new-N` exists again, so a repeated undo does not take the restored content for the new.
                if (exists(target)) {
                    disk.move(target, swap.fresh(staging));
                } else {
                    disk.createFolder(swap.fresh(staging));
                }
            }
            if (displaced) {
                disk.createFolders(requireNonNull(target.getParent()));
                disk.move(swap.displaced(staging), target);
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
        try (Stream<Path> newer = Files.find(
                path,
                Integer.MAX_VALUE,
                (file, attributes) -> !attributes.isDirectory()
                        && attributes.lastModifiedTime().compareTo(time) > 0)) {
            return newer.findAny().isPresent();
        }
    }

    private static boolean exists(Path path) {
        return Files.exists(path, NOFOLLOW_LINKS);
    }
}
