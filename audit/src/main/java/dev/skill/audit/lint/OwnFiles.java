package dev.skill.audit.lint;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.agents.Agents;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Lists the files of a folder that its people wrote: no dependency, build output, inner repository or installed skill. */
public final class OwnFiles {
    private static final Set<String> GENERATED = Set.of(
            "node_modules",
            "target",
            "build",
            "dist",
            "out",
            "vendor",
            "venv",
            ".venv",
            ".next",
            ".gradle",
            ".tox",
            ".cache",
            "coverage",
            "__pycache__",
            ".staging",
            ".local");

    /** A project may be far larger than any package. */
    private static final long MOST_ENTRIES = 1_000_000;

    private final Path root;
    private final Set<Path> installed = new HashSet<>();

    private OwnFiles(Path root) {
        this.root = root;
    }

    /** Links are not followed. */
    public static FileTree in(Path folder, Limits limits) {
        OwnFiles own = new OwnFiles(folder);
        own.noteInstalled(folder);
        return FolderReader.read(
                folder,
                limits.with(Limit.PACKAGE_ENTRIES, Math.max(MOST_ENTRIES, limits.of(Limit.PACKAGE_ENTRIES))),
                own::isSkipped);
    }

    /** Whether a folder of this name usually holds what a build or a package manager made. */
    public static boolean isGenerated(String name) {
        return GENERATED.contains(name);
    }

    private boolean isSkipped(String path) {
        Path file = root.resolve(path);
        String name = TreePaths.name(path);
        if (name.equals(".git") || PathRules.isLitter(path) || installed.contains(file)) {
            return true;
        }
        if (!Folders.isFolder(file)) {
            return false;
        }
        if (!Files.isReadable(file)
                || ((isGenerated(name) || Files.exists(file.resolve(".git"))) && !FolderReader.isInSkill(root, path))) {
            return true;
        }
        noteInstalled(file);
        return false;
    }

    /** Each package of a monorepo may have a lock of its own. */
    private void noteInstalled(Path folder) {
        Path file = folder.resolve(Lock.FILE);
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            return;
        }
        try {
            Set<SkillName> names =
                    Lock.readIfExists(file).orElse(Lock.EMPTY).skills().keySet();
            installed.add(folder.resolve(LockedComponents.FOLDER));
            Agents.hiddenFolders()
                    .forEach(skills -> names.forEach(
                            name -> installed.add(folder.resolve(skills).resolve(name.text()))));
        } catch (SkillException e) {
            // A broken lock further down is some test's fixture, or another project's concern.
            if (folder.equals(root)) {
                throw e;
            }
        }
    }
}
