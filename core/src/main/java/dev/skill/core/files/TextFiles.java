package dev.skill.core.files;

import dev.skill.core.SkillException;
import dev.skill.core.text.DecodedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the text files that people write: manifests, locks, settings. */
public final class TextFiles {
    private static final int MOST_BYTES = 32 << 20;

    private TextFiles() {}

    public static Optional<String> readIfExists(Path file) {
        Optional<byte[]> bytes = bytesIfExists(file);
        return bytes.isEmpty()
                ? Optional.empty()
                : Optional.of(DecodedText.of(bytes.get()).text());
    }

    public static Optional<byte[]> bytesIfExists(Path file) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        if (!Files.isRegularFile(file)) {
            throw SkillException.refused("not-a-file", "`" + file + "` is not a file");
        }
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw SkillException.refused("limit", "`" + file + "` is past the limit of 32 MiB for a settings file");
            }
            return Optional.of(Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw SkillException.io("read", file, e);
        }
    }
}
