package dev.skill.core.tree;

import static java.util.Objects.requireNonNull;

import dev.skill.core.spec.Origin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Works with the submodules of a tree. */
public final class Submodules {
    private Submodules() {}

    public static List<String> in(FileTree tree) {
        return tree.entries().entrySet().stream()
                .filter(entry -> entry.getValue() instanceof Entry.Submodule)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The tree, in which no submodule at any depth is fetched before {@code guard} has seen its origin. */
    public static FileTree guarded(FileTree tree, Consumer<Origin> guard) {
        List<String> paths = in(tree);
        if (paths.isEmpty()) {
            return tree;
        }
        Map<String, Entry> entries = new HashMap<>(tree.entries());
        for (String path : paths) {
            Entry.Submodule submodule = (Entry.Submodule) requireNonNull(entries.get(path));
            entries.put(
                    path, new Entry.Submodule(check -> guarded(submodule.fetch().apply(check.andThen(guard)), guard)));
        }
        return FileTree.of(entries);
    }

    /** Whether a folder lies in the submodule, holds it, or has a link that leads into it or above it. */
    public static boolean reaches(FileTree tree, String folder, String submodule) {
        Predicate<String> overlaps = path -> TreePaths.isWithin(path, submodule) || TreePaths.isWithin(submodule, path);
        return overlaps.test(folder)
                || tree.within(folder).entrySet().stream()
                        .anyMatch(entry -> entry.getValue() instanceof Entry.Link link
                                && overlaps.test(TreePaths.normalize(
                                        TreePaths.join(TreePaths.parent(entry.getKey()), link.target()))));
    }
}
