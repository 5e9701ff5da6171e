package dev.skill.client.cache;

import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file in the cache, and the digest that it was just found to have. */
public record Blob(Path file, Digest digest) {
    /** Its first bytes, which tell what it is. */
    public byte[] head(int most) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw SkillException.io("read", file, e);
        }
    }
}
