package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.Predicate;

/** What stands where a skill's folder, or an agent's link to it, belongs. */
sealed interface DiskEntry {
    /** No limit refuses the user's own files; these only end a walk that has run away. */
    Limits GENEROUS = Limits.STANDARD.with(Limit.PACKAGE_ENTRIES, 1_000_000).with(Limit.NESTING, 512);

    record Nothing() implements DiskEntry {}

    record Folder(FileTree files, Fingerprint fingerprint) implements DiskEntry {}

    record Link(Path target) implements DiskEntry {}

    /** A plain file, or anything else that is neither folder nor link. */
    record Other() implements DiskEntry {}

    /** Whether it is a folder with just these files. */
    default boolean holds(Fingerprint expected) {
        return this instanceof Folder folder && folder.fingerprint().matches(expected);
    }

    /** Hashes a folder, leaving out the files that are {@code ignored}. */
    static DiskEntry at(Path path, Predicate<String> ignored) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (attributes.isSymbolicLink()) {
                return new Link(Files.readSymbolicLink(path));
            }
            if (!attributes.isDirectory()) {
                return new Other();
            }
            FileTree files = FolderReader.read(path, GENEROUS, ignored);
            return new Folder(files, Fingerprint.of(files));
        } catch (NoSuchFileException e) {
            return new Nothing();
        } catch (IOException e) {
            throw SkillException.io("read", path, e);
        }
    }
}
