package dev.skill.core.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.SkillException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;

/** Operations on whole folders. */
public final class Folders {
    private Folders() {}

    /** Creates the folder and its parents; a link to a folder counts as one. */
    public static void create(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    /** Which of the folder and its parents do not exist, outermost first. */
    public static SortedSet<Path> missing(Path folder) {
        SortedSet<Path> missing = new TreeSet<>();
        for (Path at = folder; at != null && !Files.exists(at); at = at.getParent()) {
            missing.add(at);
        }
        return missing;
    }

    /** The entries of a folder, sorted; none if it is not a folder. */
    public static List<Path> list(Path folder) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entries::add);
        } catch (NoSuchFileException | NotDirectoryException e) {
            return List.of();
        } catch (IOException e) {
            throw SkillException.io("list", folder, e);
        }
        Collections.sort(entries);
        return entries;
    }

    /** Deletes a file, a link or a whole folder, if it exists. Links are never followed. */
    public static void delete(Path path) {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            list(path).forEach(Folders::delete);
        }
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw SkillException.io("delete", path, e);
        }
    }

    /** Where the path really is, links followed, even if its last parts do not exist yet. */
    public static Path real(Path path) {
        return real(path.toAbsolutePath(), 40);
    }

    private static Path real(Path path, int linksLeft) {
        Path parent = path.getParent();
        try {
            if (parent == null || Files.exists(path)) {
                return path.toRealPath();
            }
            Path realParent = real(parent, linksLeft);
            if (!Files.isSymbolicLink(path)) {
                return realParent.resolve(name(path)).normalize();
            }
            if (linksLeft == 0) {
                throw new FileSystemException(path.toString(), null, "its links form a loop");
            }
            return real(realParent.resolve(Files.readSymbolicLink(path)), linksLeft - 1);
        } catch (IOException e) {
            throw SkillException.io("resolve", path, e);
        }
    }

    /** The root of the git repository around the folder, or else the folder. */
    public static Path repositoryAround(Path folder) {
        for (Path at = folder; at != null; at = at.getParent()) {
            if (Files.exists(at.resolve(".git"))) {
                return at;
            }
        }
        return folder;
    }

    public static String name(Path path) {
        return Objects.toString(path.getFileName(), "");
    }

    /** The path from {@code base}, with forward slashes on every system. */
    public static String relative(Path base, Path path) {
        return base.relativize(path).toString().replace(java.io.File.separatorChar, '/');
    }

    /** An unused hidden name beside the path, from which a rename is atomic. */
    public static Path temporarySibling(Path path) {
        return path.resolveSibling(
                ".skill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }
}
