package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Moves files and folders, also where a rename cannot: to another device, or out of an overlay's lower layer. */
record Moves(Disk disk) {
    /** The destination appears whole, in one step, before any of the source is gone. */
    void move(Path from, Path to) throws IOException {
        try {
            disk.move(from, to);
        } catch (AtomicMoveNotSupportedException e) {
            Path arriving = Folders.temporarySibling(to);
            try {
                copy(from, arriving);
                disk.move(arriving, to);
            } finally {
                disk.delete(arriving);
            }
            deleteCopied(from, to);
        }
    }

    /** The copy is flushed, because its original is about to go. */
    void copy(Path from, Path to) throws IOException {
        for (Path path : Folders.walk(from)) {
            disk.copy(path, to.resolve(from.relativize(path)));
        }
        flush(to);
    }

    /** Flushes a file, or all that a folder holds. */
    void flush(Path root) throws IOException {
        for (Path path : Folders.walk(root)) {
            if (Files.isRegularFile(path, NOFOLLOW_LINKS) || Folders.isFolder(path)) {
                disk.flush(path);
            }
        }
    }

    /** Whether {@code whole} has everything that {@code part} has, as when a move was cut short while it deleted. */
    static boolean isPartOf(Path part, Path whole) throws IOException {
        for (Path path : Folders.walk(part)) {
            Path twin = whole.resolve(part.relativize(path));
            if (!(Folders.isFolder(path) ? Folders.isFolder(twin) : isSameFile(path, twin))) {
                return false;
            }
        }
        return true;
    }

    private void deleteCopied(Path original, Path copy) throws IOException {
        if (!isPartOf(original, copy)) {
            throw new FileSystemException(original.toString(), null, "it changed while it was being moved");
        }
        Path leaving = Folders.temporarySibling(original);
        try {
            disk.move(original, leaving);
            disk.delete(leaving);
        } catch (AtomicMoveNotSupportedException e) {
            // An overlay renames no folder of its lower layer. Without SKILL.md, agents take the rest for no skill.
            if (Folders.isFolder(original)) {
                disk.delete(original.resolve(SkillDocument.FILE));
            }
            disk.delete(original);
        }
    }

    private static boolean isSameFile(Path one, Path other) throws IOException {
        if (Files.isSymbolicLink(one)) {
            return Files.isSymbolicLink(other) && Files.readSymbolicLink(one).equals(Files.readSymbolicLink(other));
        }
        return Files.isRegularFile(one)
                ? Files.isRegularFile(other, NOFOLLOW_LINKS) && Files.mismatch(one, other) < 0
                : Files.exists(other, NOFOLLOW_LINKS);
    }
}
