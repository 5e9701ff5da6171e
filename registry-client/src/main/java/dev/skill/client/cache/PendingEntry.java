package dev.skill.client.cache;

import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** An entry being written. Unless it is kept, closing removes it. */
final class PendingEntry implements AutoCloseable {
    private final Path file;
    private final OutputStream out;
    private final byte[] buffer = new byte[8192];
    private boolean kept;

    PendingEntry(Path folder) {
        file = Folders.temporarySibling(folder.resolve("draft"));
        try {
            Folders.create(folder);
            out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw SkillException.io("write to the cache at", folder, e);
        }
    }

    /** Adds the rest of the stream. Only the stream's failures are thrown as they are, so a full disk is not retried. */
    void append(InputStream in) throws IOException {
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            try {
                out.write(buffer, 0, read);
            } catch (IOException e) {
                throw SkillException.io("write", file, e);
            }
        }
    }

    Path file() {
        return file;
    }

    void keepAs(Path entry) {
        try {
            out.close();
            Folders.create(requireNonNull(entry.getParent()));
            if (Files.isDirectory(entry)) {
                Folders.delete(entry);
            }
            Files.move(file, entry, StandardCopyOption.ATOMIC_MOVE);
            kept = true;
        } catch (IOException e) {
            throw SkillException.io("write", entry, e);
        }
    }

    @Override
    public void close() {
        if (kept) {
            return;
        }
        try {
            out.close();
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw SkillException.io("delete", file, e);
        }
    }
}
