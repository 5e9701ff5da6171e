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
import java.nio.file.attribute.BasicFileAttributes;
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

    /** Whether the path itself is a folder, and no link or junction to one. */
    public static boolean isFolder(Path path) {
        try {
            return isFolder(Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS));
        } catch (IOException e) {
            return false;
        }
    }

    /** The JDK reports a Windows junction as "other" and not as a link, and before version 26 as a directory too. */
    public static boolean isFolder(BasicFileAttributes own) {
        return own.isDirectory() && !own.isOther();
    }

    /** Whether it is a symbolic link, or a junction that leads somewhere. */
    public static boolean isLink(Path path) {
        return Files.isSymbolicLink(path) || (Files.isDirectory(path) && !isFolder(path));
    }

    /** What a link says, or where a junction leads, which is all that the JDK tells of one. */
    public static Path linkTarget(Path link) throws IOException {
        return Files.isSymbolicLink(link) ? Files.readSymbolicLink(link) : link.toRealPath();
    }

    /** The path and all that is in it, each folder before its content. No link or junction is followed. */
    public static List<Path> walk(Path root) {
        List<Path> paths = new ArrayList<>(List.of(root));
        for (int i = 0; i < paths.size(); i++) {
            if (isFolder(paths.get(i))) {
                paths.addAll(list(paths.get(i)));
            }
        }
        return paths;
    }

    /** Whether the path's file system is that of Windows. */
    public static boolean isOnWindows(Path path) {
        return path.getFileSystem().getSeparator().equals("\\");
    }

    /** Deletes a file, a link or a whole folder, if it exists. Links and junctions are never followed. */
    public static void delete(Path path) {
        if (isFolder(path)) {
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
        return base.relativize(path).toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    /** An unused hidden name beside the path, from which a rename is atomic. */
    public static Path temporarySibling(Path path) {
        return path.resolveSibling(
                ".skill-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }
}
