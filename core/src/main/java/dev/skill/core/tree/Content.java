package dev.skill.core.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.text.DecodedText;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file's bytes. Its size is known before anything is read, so that limits are checked first. */
public interface Content {
    long size();

    InputStream open() throws IOException;

    /** The whole content, which the caller must not change. */
    default byte[] bytes() {
        try (InputStream in = open()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw SkillException.io("read", this, e);
        }
    }

    /** Its first bytes, which tell what it is. */
    default byte[] head(int most) {
        try (InputStream in = open()) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw SkillException.io("read", this, e);
        }
    }

    default Digest digest(Digest.Algorithm algorithm) {
        try (InputStream in = open()) {
            return Digest.of(algorithm, in);
        } catch (IOException e) {
            throw SkillException.io("read", this, e);
        }
    }

    /** Says that it will be read, so that a source which fetches on demand gets all such files in one request. */
    default void expect() {}

    /** Whether it gives the same bytes every time, as a file on disk need not. */
    default boolean isFixed() {
        return true;
    }

    /** The content as text, in whichever encoding it was saved. */
    default String text() {
        return DecodedText.of(bytes()).text();
    }

    static Content of(String text) {
        return of(text.getBytes(UTF_8));
    }

    static Content of(byte[] bytes) {
        return new InMemory(bytes);
    }

    /** A real file, read when it is needed. */
    static Content of(Path file) {
        try {
            return new OnDisk(file, Files.size(file));
        } catch (IOException e) {
            // Whoever reads it is told why.
            return new OnDisk(file, 0);
        }
    }

    /** Bytes that are already read. */
    record InMemory(byte[] bytes) implements Content {
        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(bytes);
        }
    }

    /** A real file, read when it is needed. */
    record OnDisk(Path file, long size) implements Content {
        @Override
        public InputStream open() throws IOException {
            if (file.getFileSystem().equals(FileSystems.getDefault())) {
                try {
                    // In a new JVM this takes half the time of a channel.
                    return new FileInputStream(file.toFile());
                } catch (FileNotFoundException e) {
                    // The other way tells the cause.
                }
            }
            return Files.newInputStream(file);
        }

        @Override
        public boolean isFixed() {
            return false;
        }

        @Override
        public String toString() {
            return file.toString();
        }
    }
}
