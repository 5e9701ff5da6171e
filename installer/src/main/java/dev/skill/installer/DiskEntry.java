package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;

/** What stands at a path. */
sealed interface DiskEntry {
    /** No limit refuses the user's own files; these only end a walk that has run away. */
    Limits GENEROUS = Limits.STANDARD.with(Limit.PACKAGE_ENTRIES, 1_000_000).with(Limit.NESTING, 512);

    int MOST_FILE_BYTES = 32 << 20;

    record Nothing() implements DiskEntry {}

    /**
     * @param hashOnDisk differs from the fingerprint's only where the plan counts on a repair that it has yet to write, or
     *     where names are spelled as a lock has them
     * @param hasModes whether its file system has executable bits
     */
    record Folder(
            FileTree files, Fingerprint fingerprint, Predicate<String> ignored, String hashOnDisk, boolean hasModes)
            implements DiskEntry {
        Folder withFiles(FileTree others) {
            return others.equals(files)
                    ? this
                    : new Folder(others, Fingerprint.of(others), ignored, hashOnDisk, hasModes);
        }

        /** With what a file system may not keep taken from the expected files: the Unicode form of names, and executable bits. */
        Folder seenAs(Fingerprint expected) {
            if (hasModes && fingerprint.hash().equals(expected.hash())) {
                return this;
            }
            Folder spelled = withFiles(expected.withSpelling(files));
            Fingerprint found = spelled.fingerprint();
            return hasModes
                    ? spelled
                    : new Folder(
                            spelled.files(),
                            new Fingerprint(found.hash(), found.files(), expected.executable()),
                            ignored,
                            hashOnDisk,
                            false);
        }
    }

    /** What a folder was read without. The user's paths are fixed, so that one added later counts as a change. */
    record Skipped(Predicate<String> litter, Set<String> usersOwn) implements Predicate<String> {
        @Override
        public boolean test(String path) {
            return litter.test(path) || usersOwn.contains(path);
        }
    }

    /** The files and folders in it that are the user's, and no part of its digest. */
    default Set<String> usersOwn() {
        return this instanceof Folder folder && folder.ignored() instanceof Skipped skipped
                ? skipped.usersOwn()
                : Set.of();
    }

    record Link(Path target) implements DiskEntry {}

    record File(Content content) implements DiskEntry {}

    /** A device, a pipe, or a file larger than any that we write. */
    record Other() implements DiskEntry {}

    /** Whether it is a folder with just these files. */
    default boolean holds(Fingerprint expected) {
        return this instanceof Folder folder
                && folder.seenAs(expected).fingerprint().matches(expected);
    }

    default boolean holds(Placement placement) {
        return placement instanceof Placement.Folder folder
                ? holds(folder.fingerprint())
                : digest().equals(placement.digest());
    }

    /** The digest of the placement that would have left this; one that none has, if none could. */
    default String digest() {
        if (this instanceof Folder folder) {
            return folder.fingerprint().hash();
        }
        if (this instanceof Link link) {
            return Placement.Link.digestOf(link.target());
        }
        return this instanceof File file
                ? Placement.File.digestOf(file.content().text())
                : "none";
    }

    /** Whether the path holds what this did, or else nothing, so that nothing unseen is lost with it. */
    default boolean isAllThatIsAt(Path path) {
        DiskEntry now = at(path, this instanceof Folder folder ? folder.ignored() : file -> false);
        if (this instanceof Folder seen && now instanceof Folder folder) {
            return seen.hashOnDisk().equals(folder.hashOnDisk());
        }
        if (this instanceof File seen && now instanceof File file) {
            return Arrays.equals(seen.content().bytes(), file.content().bytes());
        }
        // Where a junction led cannot be read once its target is gone, which the same transaction may bring about.
        boolean dangles = now instanceof Other && !Files.exists(path);
        return now instanceof Nothing || (this instanceof Link && (dangles || digest().equals(now.digest())));
    }

    /** A folder that is known to be as locked. Its files were not listed, so nothing may be copied from it or done to it. */
    static DiskEntry unread(Fingerprint locked) {
        return new Folder(FileTree.EMPTY, locked, path -> false, locked.hash(), true);
    }

    static DiskEntry at(Path path) {
        return at(path, file -> false);
    }

    /** Hashes a folder, leaving out the files that are {@code ignored}. */
    static DiskEntry at(Path path, Predicate<String> ignored) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (attributes.isSymbolicLink() || (attributes.isOther() && Folders.isLink(path))) {
                return new Link(Folders.linkTarget(path));
            }
            if (!Folders.isFolder(attributes)) {
                return attributes.isRegularFile() && attributes.size() <= MOST_FILE_BYTES
                        ? new File(Content.of(Files.readAllBytes(path)))
                        : new Other();
            }
            FileTree files = FolderReader.read(path, GENEROUS, ignored);
            Fingerprint fingerprint = Fingerprint.of(files);
            return new Folder(files, fingerprint, ignored, fingerprint.hash(), !Folders.isOnWindows(path));
        } catch (NoSuchFileException e) {
            return new Nothing();
        } catch (IOException e) {
            throw SkillException.io("read", path, e);
        }
    }
}
