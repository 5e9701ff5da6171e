package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;

/** The file system. */
final class RealDisk implements Disk {
    private static final Set<StandardOpenOption> NEW_FILE =
            EnumSet.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);

    @Override
    public void createFolder(Path folder) throws IOException {
        Files.createDirectory(folder);
    }

    @Override
    public void write(Path file, Content content, boolean executable) throws IOException {
        // As git does it: ask for every permission, and let the umask take away.
        try (FileChannel channel = executable && !Folders.isOnWindows(file)
                        ? FileChannel.open(
                                file,
                                NEW_FILE,
                                PosixFilePermissions.asFileAttribute(EnumSet.allOf(PosixFilePermission.class)))
                        : FileChannel.open(file, NEW_FILE);
                InputStream in = content.open()) {
            in.transferTo(Channels.newOutputStream(channel));
        }
    }

    @Override
    public void writeLike(Path model, Path file, Content content) throws IOException {
        if (Folders.isOnWindows(file)) {
            write(file, content, false);
            return;
        }
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(model);
        try (FileChannel channel =
                FileChannel.open(file, NEW_FILE, PosixFilePermissions.asFileAttribute(permissions))) {
            Channels.newOutputStream(channel).write(content.bytes());
        }
        if (!Files.getPosixFilePermissions(file).equals(permissions)) {
            Files.setPosixFilePermissions(file, permissions);
        }
    }

    @Override
    public void writePrivate(Path file, String text) {
        AtomicFiles.writePrivate(file, text);
    }

    @Override
    public void copy(Path from, Path to) throws IOException {
        if (Folders.isLink(from) && !Files.isSymbolicLink(from)) {
            throw new FileSystemException(
                    from.toString(), null, "`" + from + "` is a junction, which cannot be copied");
        }
        Files.copy(from, to, NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
    }

    @Override
    public void flush(Path path) throws IOException {
        AtomicFiles.flush(path);
    }

    @Override
    public void link(Path link, Path target) {
        try {
            Files.createSymbolicLink(link, target);
        } catch (IOException | UnsupportedOperationException e) {
            // Systems word this in many ways.
            // If the cause is another, such as a full disk, the copies fail too and say so.
            throw new NoLinks(e);
        }
    }

    @Override
    public void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(Path path) {
        Folders.delete(path);
    }
}
