package dev.skill.checks.hooks;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;

/** Copies, by their hashes, of the files that git could not give back when a turn started. Only the user may read them. */
record SavedFiles(Path folder) {
    void save(String hash, Content content) {
        try {
            if (!Files.isDirectory(folder)) {
                Folders.create(folder);
                if (!Environment.isWindows()) {
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
                }
            }
        } catch (IOException e) {
            throw SkillException.io("create", folder, e);
        }
        if (!Files.exists(folder.resolve(hash))) {
            AtomicFiles.writeUnflushed(folder.resolve(hash), content.bytes());
        }
    }

    Optional<byte[]> read(String hash) {
        return hash.matches("\\p{XDigit}+") ? TextFiles.bytesIfExists(folder.resolve(hash)) : Optional.empty();
    }

    void keepOnly(Set<String> hashes) {
        Folders.list(folder).stream()
                .filter(file -> !hashes.contains(Folders.name(file)))
                .forEach(Folders::delete);
    }
}
