package dev.skill.checks.files;

import dev.skill.core.files.Folders;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Every file under a folder, whether or not git ignores it.
 *
 * @param files those outside the folders of installed packages and of caches
 * @param installed the folders of installed packages, which are not entered
 */
public record Walk(List<String> files, List<String> installed) {
    private static final Set<String> CACHES = Set.of(
            ".git", ".hg", ".svn", "__pycache__", ".gradle", ".tox", ".nox", ".turbo", ".cache", ".local", ".staging");

    public static Walk of(Path root) {
        Walk walk = new Walk(new ArrayList<>(), new ArrayList<>());
        walk.enter(root, "");
        return walk;
    }

    private void enter(Path folder, String path) {
        for (Path entry : Files.isReadable(folder) ? Folders.list(folder) : List.<Path>of()) {
            String name = Folders.name(entry);
            String inner = TreePaths.join(path, name);
            if (name.equals("node_modules")) {
                installed.add(inner);
            } else if (!Folders.isFolder(entry)) {
                files.add(inner);
            } else if (Files.exists(entry.resolve("pyvenv.cfg"))) {
                installed.add(inner);
            } else if (!CACHES.contains(name) && !Files.exists(entry.resolve("CACHEDIR.TAG"))) {
                enter(entry, inner);
            }
        }
    }
}
