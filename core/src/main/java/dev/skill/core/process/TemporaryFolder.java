package dev.skill.core.process;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;

/** A private folder that goes when it is closed. */
public final class TemporaryFolder implements AutoCloseable {
    private final Path path;

    /** It is in the cache where the system's folder cannot be written, as in a read-only container. */
    public TemporaryFolder(Environment environment) {
        Path system = Path.of(System.getProperty("java.io.tmpdir"));
        Path parent = Files.isWritable(system) ? system : environment.cacheContent();
        // `createTempDirectory` would start SecureRandom, which is slow. Creating fails if the name is taken.
        Path folder = parent.resolve(
                "skill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try {
            Folders.create(parent);
            path = (Environment.isWindows()
                            ? Files.createDirectory(folder)
                            : Files.createDirectory(
                                    folder,
                                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))))
                    .toRealPath();
        } catch (IOException e) {
            throw SkillException.io("create", "a temporary folder", e);
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        Folders.delete(path);
    }
}
