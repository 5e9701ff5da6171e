package dev.skill.core.reference;

import dev.skill.core.SkillException;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Links;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a reference may lead to in a package. Nothing here reads a file. */
record PackageFiles(FileTree tree) {
    /** Secrets, what tools install, and files that would change what git or a packer makes of the skill. */
    private static final Pattern NEVER = Pattern.compile(
            "(?i)\\.env(\\.(?!example|sample|template).*)?|\\.(npm|net|pypi)rc"
                    + "|\\.git(ignore|attributes|modules)?|\\.npmignore|node_modules|\\.?venv|__pycache__|\\.DS_Store|skill\\.lock");

    /** The file or folder at this path, with links followed; nothing if there is none, or a link leaves the package. */
    Optional<String> real(String path) {
        if (TreePaths.isWithin(path, "..")) {
            return Optional.empty();
        }
        if (isFile(path)) {
            return Optional.of(path);
        }
        try {
            return Optional.of(Links.follow(tree, path))
                    .filter(real -> isFile(real) || !tree.within(real).isEmpty());
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return Optional.empty();
        }
    }

    boolean isFile(String path) {
        return tree.probe(path) instanceof Entry.File;
    }

    static boolean mayTravel(String path) {
        return Stream.of(path.split("/"))
                .noneMatch(name ->
                        NEVER.matcher(name).matches() || PathRules.fault(name).isPresent());
    }

    /** Whether it lies in a skill other than one that is the whole package. */
    boolean isInSkill(String path) {
        for (String at = path; !at.isEmpty(); at = TreePaths.parent(at)) {
            if (tree.probe(at + "/SKILL.md") != null) {
                return true;
            }
        }
        return false;
    }

    /** What may be the root of the skill's plugin, the nearest first, and the package's root last. */
    List<String> rootsOf(String skill) {
        List<String> roots = new ArrayList<>();
        for (String at = skill; !at.isEmpty(); at = TreePaths.parent(at)) {
            if (!tree.within(at + "/.claude-plugin").isEmpty() || TreePaths.isWithin(skill, at + "/skills")) {
                roots.add(at);
            }
        }
        roots.add("");
        return roots;
    }

    /** The path that leads from a folder to a target. */
    static String relative(String folder, String target) {
        String common = folder;
        while (!TreePaths.isWithin(target, common)) {
            common = TreePaths.parent(common);
        }
        String path = TreePaths.normalize(
                "../".repeat(TreePaths.depth(folder) - TreePaths.depth(common)) + target.substring(common.length()));
        return path.isEmpty() ? "." : path;
    }
}
