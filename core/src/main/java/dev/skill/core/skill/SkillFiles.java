package dev.skill.core.skill;

import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds where a package's skills are, without reading any. */
public final class SkillFiles {
    private static final Set<String> SKIPPED = Set.of(".git", "node_modules", "fixtures", "testdata");

    private SkillFiles() {}

    /** Each SKILL.md, in any case, that is in no other skill and no skipped folder; the shallowest first. */
    public static List<String> in(FileTree tree) {
        return find(tree, false);
    }

    /** Each SKILL.md that {@link #in} passes over only because it lies within another skill. */
    public static List<String> nestedIn(FileTree tree) {
        return find(tree, true);
    }

    private static List<String> find(FileTree tree, boolean nested) {
        Map<String, String> byFolder = new HashMap<>();
        for (String path : tree.entries().keySet()) {
            // Capitals sort first, so `SKILL.md` wins over any other spelling beside it.
            if (isSkillFile(path)) {
                byFolder.putIfAbsent(TreePaths.parent(path), path);
            }
        }
        return byFolder.values().stream()
                .filter(file -> isReached(TreePaths.parent(file), Set.of())
                        && isReached(TreePaths.parent(file), byFolder.keySet()) != nested)
                .sorted(Comparator.comparingInt(TreePaths::depth).thenComparing(TreePaths.ORDER))
                .toList();
    }

    /** The SKILL.md of one folder, wherever that lies. */
    public static Optional<String> at(FileTree tree, String folder) {
        return tree.within(folder).keySet().stream()
                .filter(path -> isSkillFile(path) && TreePaths.parent(path).equals(folder))
                .findFirst();
    }

    /** People name a skill by its folder, or by the SKILL.md in it. */
    public static String folderMeantBy(String path) {
        return path.replaceFirst("(?i)(^|/)skill\\.md$", "");
    }

    private static boolean isSkillFile(String path) {
        return TreePaths.name(path).equalsIgnoreCase(SkillDocument.FILE);
    }

    private static boolean isReached(String folder, Set<String> skillFolders) {
        for (String at = folder; !at.isEmpty(); at = TreePaths.parent(at)) {
            if (SKIPPED.contains(TreePaths.name(at)) || skillFolders.contains(TreePaths.parent(at))) {
                return false;
            }
        }
        return true;
    }
}
