package dev.skill.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** Replaces a file so that a reader, a crash or a power cut finds all of the old content or all of the new. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Creates missing folders, writes through a link, and keeps the file's permissions. */
    public static void write(Path file, byte[] bytes) {
        replace(file, bytes, false, true);
    }

    /** As {@link #write(Path, byte[])}, in UTF-8. */
    public static void write(Path file, String text) {
        write(file, text.getBytes(UTF_8));
    }

    /** As {@link #write(Path, String)}, for a file that only its owner may read. */
    public static void writePrivate(Path file, String text) {
        replace(file, text.getBytes(UTF_8), true, true);
    }

    /** For what can be fetched or worked out again. It does not wait for the disk, so a power cut may leave the file empty. */
    public static void writeUnflushed(Path file, byte[] bytes) {
        replace(file, bytes, false, false);
    }

    /** As {@link #writeUnflushed(Path, byte[])}, in UTF-8. */
    public static void writeUnflushed(Path file, String text) {
        writeUnflushed(file, text.getBytes(UTF_8));
    }

    /** Waits until a file's content, or a folder's list of names, is on the disk. */
    public static void flush(Path path) throws IOException {
        // Windows flushes only what is open for writing, and some file systems flush no folder.
        try (FileChannel channel = FileChannel.open(
                path, Folders.isOnWindows(path) ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            if (!(e instanceof AccessDeniedException) && !Files.isDirectory(path)) {
                throw e;
            }
        }
    }

    private static void replace(Path file, byte[] bytes, boolean ownerOnly, boolean flushed) {
        try {
            boolean exists = Files.exists(file);
            Path target = exists ? file.toRealPath() : file.toAbsolutePath();
            Folders.create(requireNonNull(target.getParent()));
            Path temporary = Folders.temporarySibling(target);
            try {
                Files.createFile(temporary);
                if (!Folders.isOnWindows(target) && (ownerOnly || exists)) {
                    Files.setPosixFilePermissions(
                            temporary,
                            ownerOnly
                                    ? PosixFilePermissions.fromString("rw-------")
                                    : Files.getPosixFilePermissions(target));
                }
                Files.write(temporary, bytes);
                if (flushed) {
                    flush(temporary);
                }
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw SkillException.io("write", file, e);
        }
    }
}
