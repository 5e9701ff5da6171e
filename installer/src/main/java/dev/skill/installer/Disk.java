package dev.skill.installer;

import dev.skill.core.Reporter;
import dev.skill.core.files.Folders;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Every operation by which an install changes a project or its own records. Tests pass one that fails. What differs
 * between systems is asked of a path's own file system, so that tests can also pass paths of another one.
 */
public interface Disk {
    static Disk real() {
        return new RealDisk();
    }

    /** The file system, or the user's rights, allow no links. */
    final class NoLinks extends RuntimeException {
        public NoLinks(Exception cause) {
            super(cause);
        }
    }

    /** Creates one folder, whose parent exists. */
    void createFolder(Path folder) throws IOException;

    /** Creates the folder and its parents, as far as they are missing. */
    default void createFolders(Path folder) throws IOException {
        for (Path missing : Folders.missing(folder)) {
            createFolder(missing);
        }
    }

    /** Creates a file that does not exist yet. */
    void write(Path file, Content content, boolean executable) throws IOException;

    /** Creates a file that has the permissions of {@code model} before it has any content, since settings hold secrets. */
    void writeLike(Path model, Path file, Content content) throws IOException;

    /** Replaces, in one step, a record of ours that only the user may read. */
    void writePrivate(Path file, String text) throws IOException;

    /** Waits until no other process or thread holds the file. {@code subject} is what they are said to be using. */
    default ProcessLock lock(Path file, String subject, Reporter reporter) {
        return ProcessLock.acquire(file, subject, reporter);
    }

    /** Copies one file, link or folder with its attributes, and nothing that is in it. */
    void copy(Path from, Path to) throws IOException;

    /** Waits until a file's content, or a folder's list of names, would outlast a power cut. */
    void flush(Path path) throws IOException;

    /** @throws NoLinks if links cannot be made */
    void link(Path link, Path target) throws IOException;

    /**
     * Renames in one step; a file replaces a file.
     *
     * @throws java.nio.file.AtomicMoveNotSupportedException if no rename leads there
     */
    void move(Path from, Path to) throws IOException;

    /** Deletes a whole folder, a file or a link, if it exists. */
    void delete(Path path) throws IOException;

    /** Whether the folder was there, was empty, and is gone. */
    default boolean deleteIfEmpty(Path folder) {
        try {
            return Folders.isFolder(folder) && Files.deleteIfExists(folder);
        } catch (IOException e) {
            return false;
        }
    }
}
