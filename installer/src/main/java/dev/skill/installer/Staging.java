package dev.skill.installer;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Writes the new content of every step into the staging folder, where no agent looks. */
record Staging(Path folder, Disk disk, Function<SkillName, FileTree> incoming) {
    Journal.Swap stage(int number, Step step) {
        Path target = step.target();
        boolean inPlace = step.becomes() instanceof Step.Text && Files.exists(target);
        Journal.Swap swap = new Journal.Swap(
                number,
                target,
                !(step.becomes() instanceof Step.Absent),
                inPlace,
                step.backup().orElse(""));
        Path fresh = swap.fresh(folder);
        try {
            if (step.becomes() instanceof Step.Incoming skill) {
                writeTree(fresh, incoming.apply(skill.skill()));
            } else if (step.becomes() instanceof Step.Copy copy) {
                writeTree(fresh, copy.files());
            } else if (step.becomes() instanceof Step.Link link) {
                disk.link(fresh, link.target());
            } else if (step.becomes() instanceof Step.Text text) {
                disk.write(fresh, Content.of(text.text()), false);
            }
            if (inPlace) {
                disk.write(swap.displaced(folder), Content.of(target), false);
                keepPermissions(target, List.of(fresh, swap.displaced(folder)));
            }
            return swap;
        } catch (IOException e) {
            throw SkillException.io("write", target, e);
        }
    }

    private void writeTree(Path root, FileTree tree) throws IOException {
        Set<String> folders = new HashSet<>();
        for (Map.Entry<String, Entry.File> file : tree.files().entrySet()) {
            createFolders(root, TreePaths.parent(file.getKey()), folders);
            disk.write(
                    root.resolve(file.getKey()),
                    file.getValue().content(),
                    file.getValue().executable());
        }
        createFolders(root, "", folders);
    }

    private void createFolders(Path root, String path, Set<String> created) throws IOException {
        if (created.add(path)) {
            createFolders(root, TreePaths.parent(path), created);
            disk.createFolder(root.resolve(path));
        }
    }

    private static void keepPermissions(Path original, List<Path> copies) throws IOException {
        for (Path copy : Environment.isWindows() ? List.<Path>of() : copies) {
            Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(original);
            if (!Files.getPosixFilePermissions(copy).equals(permissions)) {
                Files.setPosixFilePermissions(copy, permissions);
            }
        }
    }
}
