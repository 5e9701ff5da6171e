package dev.skill.core.tree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Lists a real folder as a tree. Links are never followed, and no content is read until it is asked for. */
public final class FolderReader {
    private final Path root;
    private final Limits limits;
    private final Predicate<String> skipped;
    private final Map<String, Entry> entries = new HashMap<>();

    private FolderReader(Path root, Limits limits, Predicate<String> skipped) {
        this.root = root;
        this.limits = limits;
        this.skipped = skipped;
    }

    /** Everything in the folder but the files and folders whose paths are {@code skipped}. */
    public static FileTree read(Path folder, Limits limits, Predicate<String> skipped) {
        FolderReader reader = new FolderReader(folder, limits, skipped);
        reader.walk(folder, "");
        return FileTree.of(reader.entries);
    }

    /** The folder as a package: without git's folder, litter, and {@code node_modules} that is in no skill. */
    public static FileTree readPackage(Path folder, Limits limits, Predicate<String> skipped) {
        return read(folder, limits, skipped.or(path -> switch (TreePaths.name(path)) {
            case ".git" -> true;
            case "node_modules" -> !isInSkill(folder, TreePaths.parent(path));
            default -> PathRules.isLitter(path);
        }));
    }

    /** Whether the path, or a folder above it within {@code folder}, holds a SKILL.md. */
    public static boolean isInSkill(Path folder, String path) {
        return Files.exists(folder.resolve(path).resolve("SKILL.md"))
                || (!path.isEmpty() && isInSkill(folder, TreePaths.parent(path)));
    }

    private void walk(Path folder, String prefix) {
        for (Path child : Folders.list(folder)) {
            String path = TreePaths.join(prefix, Folders.name(child));
            if (skipped.test(path)) {
                continue;
            }
            limits.check(Limit.NESTING, TreePaths.depth(path), child.toString());
            try {
                Class<? extends BasicFileAttributes> kind =
                        Folders.isOnWindows(child) ? BasicFileAttributes.class : PosixFileAttributes.class;
                BasicFileAttributes attributes = Files.readAttributes(child, kind, NOFOLLOW_LINKS);
                if (Folders.isFolder(attributes)) {
                    walk(child, path);
                } else {
                    entries.put(path, entry(child, attributes));
                    limits.check(Limit.PACKAGE_ENTRIES, entries.size(), root.toString());
                }
            } catch (IOException e) {
                throw SkillException.io("read", child, e);
            }
        }
    }

    private static Entry entry(Path file, BasicFileAttributes attributes) throws IOException {
        if (!attributes.isRegularFile() && Folders.isLink(file)) {
            return new Entry.Link(Folders.linkTarget(file)
                    .toString()
                    .replace(file.getFileSystem().getSeparator(), "/"));
        }
        if (!attributes.isRegularFile()) {
            return new Entry.Special();
        }
        boolean executable = attributes instanceof PosixFileAttributes posix
                && posix.permissions().contains(PosixFilePermission.OWNER_EXECUTE);
        return new Entry.File(new Content.OnDisk(file, attributes.size()), executable);
    }
}
