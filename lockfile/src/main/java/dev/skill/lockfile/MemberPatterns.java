package dev.skill.lockfile;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.files.Folders;
import dev.skill.core.glob.Glob;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The globs of {@code workspaces}. One that starts with {@code !} takes folders out, and the last that matches decides. */
final class MemberPatterns {
    private record Line(boolean adds, String text, Glob glob) {}

    private final List<Line> lines;

    MemberPatterns(JsonValue field) {
        lines = field.items(item -> {
            String written = item.string().replace('\\', '/').replaceFirst("^!", "");
            String text = TreePaths.normalize(written);
            if (written.startsWith("/") || TreePaths.isWithin(text, "..")) {
                throw item.invalid("must name folders below the workspace's root");
            }
            return new Line(
                    !item.string().startsWith("!"), text, item.within(() -> new Glob(text, Glob.Syntax.EXTENDED)));
        });
    }

    boolean matches(String path) {
        boolean member = false;
        for (Line line : lines) {
            member = line.glob().matches(path) ? line.adds() : member;
        }
        return member && !path.isEmpty() && Stream.of(path.split("/")).allMatch(MemberPatterns::isSearched);
    }

    /** The matching folders that have a manifest. Links and other repositories are not entered. */
    List<Path> folders(Path root) {
        SortedSet<Path> found = new TreeSet<>();
        for (Line line : lines) {
            if (line.adds()) {
                collect(root, root, line.text(), found);
            }
        }
        return List.copyOf(found);
    }

    private void collect(Path root, Path folder, String pattern, Set<Path> found) {
        int depth = TreePaths.depth(Folders.relative(root, folder));
        String[] parts = pattern.split("/");
        int plain = (int) Stream.of(parts)
                .takeWhile(part -> !part.matches(".*[*?\\[{].*"))
                .count();
        if (depth >= parts.length && !pattern.contains("**")) {
            return;
        }
        for (Path child : depth < plain ? List.of(folder.resolve(parts[depth])) : Folders.list(folder)) {
            if (!child.equals(folder)
                    && isSearched(Folders.name(child))
                    && Files.isDirectory(child, NOFOLLOW_LINKS)
                    && !Files.exists(child.resolve(".git"))) {
                if (Files.exists(child.resolve(Manifest.FILE)) && matches(Folders.relative(root, child))) {
                    found.add(child);
                }
                collect(root, child, pattern, found);
            }
        }
    }

    /** Installed skills and libraries bring manifests of their own. */
    private static boolean isSearched(String name) {
        return !name.startsWith(".") && !name.equals("node_modules");
    }
}
