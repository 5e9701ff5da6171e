package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Writes the new content of every step into the staging folder, where no agent looks. */
record Staging(Path folder, Disk disk) {
    Journal.Swap stage(int number, Step step) {
        Path target = step.target();
        Journal.Swap swap = new Journal.Swap(
                number,
                target,
                !(step.becomes() instanceof Step.Absent),
                step.becomes() instanceof Step.Rewritten
                        && step.seen() instanceof DiskEntry.File
                        && Files.exists(target),
                step.backup().orElse(""));
        Path fresh = swap.fresh(folder);
        try {
            if (step.becomes() instanceof Step.Placed placed) {
                write(fresh, placed.placement());
                if (placed.placement() instanceof Placement.Folder) {
                    keepUsersOwn(step, fresh);
                }
            } else if (step.becomes() instanceof Step.CopyOf copy) {
                new Moves(disk).copy(copy.folder(), fresh);
            } else if (step.becomes() instanceof Step.Rewritten file) {
                if (swap.inPlace()) {
                    disk.writeLike(target, swap.displaced(folder), ((DiskEntry.File) step.seen()).content());
                    disk.flush(swap.displaced(folder));
                    disk.writeLike(target, fresh, file.content());
                } else {
                    disk.write(fresh, file.content(), false);
                }
                disk.flush(fresh);
            }
            return swap;
        } catch (IOException e) {
            throw SkillException.io("write", target, e);
        }
    }

    /** They are copied, since until the swap the old folder must stay whole. */
    private void keepUsersOwn(Step step, Path fresh) throws IOException {
        for (String path : step.seen().usersOwn()) {
            if (Files.exists(step.target().resolve(path), NOFOLLOW_LINKS)) {
                disk.createFolders(fresh.resolve(TreePaths.parent(path)));
                new Moves(disk).copy(step.target().resolve(path), fresh.resolve(path));
            }
        }
    }

    private void write(Path fresh, Placement placement) throws IOException {
        if (placement instanceof Placement.Folder tree) {
            writeTree(fresh, tree.files().get());
        } else if (placement instanceof Placement.Link link) {
            link(fresh, link);
        } else {
            disk.write(fresh, Content.of(((Placement.File) placement).text()), false);
        }
    }

    /**
     * Windows makes a link to a folder only if its target is one at that moment, and the link keeps its kind when it is
     * renamed. So there it is made in a scaffold of its own, in which the same relative target is an empty folder.
     */
    private void link(Path fresh, Placement.Link link) throws IOException {
        Path target = link.target();
        if (!Folders.isOnWindows(fresh)
                || target.isAbsolute()
                || Files.isRegularFile(link.path().resolveSibling(target))) {
            disk.link(fresh, target);
            return;
        }
        Path scaffold = fresh.resolveSibling(Folders.name(fresh) + "-link");
        for (Path name : target) {
            scaffold = name.toString().equals("..") ? scaffold.resolve("_") : scaffold;
        }
        disk.createFolders(scaffold);
        disk.createFolders(scaffold.resolve(target).normalize());
        disk.link(scaffold.resolve(".link"), target);
        disk.move(scaffold.resolve(".link"), fresh);
    }

    private void writeTree(Path root, FileTree tree) throws IOException {
        Set<String> folders = new HashSet<>();
        for (Map.Entry<String, Entry.File> file : tree.files().entrySet()) {
            createFolders(root, TreePaths.parent(file.getKey()), folders);
            disk.write(
                    root.resolve(file.getKey()),
                    file.getValue().content(),
                    file.getValue().executable());
        }
        createFolders(root, "", folders);
    }

    private void createFolders(Path root, String path, Set<String> created) throws IOException {
        if (created.add(path)) {
            createFolders(root, TreePaths.parent(path), created);
            disk.createFolder(root.resolve(path));
        }
    }
}
