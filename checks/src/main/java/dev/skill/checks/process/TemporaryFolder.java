package dev.skill.checks.process;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private folder that goes when it is closed. */
public final class TemporaryFolder implements AutoCloseable {
    private final Path path;

    public TemporaryFolder() {
        try {
            path = Files.createTempDirectory("skill-check").toRealPath();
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
