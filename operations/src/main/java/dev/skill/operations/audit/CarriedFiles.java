package dev.skill.operations.audit;

import dev.skill.audit.content.Scan;
import dev.skill.client.SourceSettings;
import dev.skill.core.SkillException;
import dev.skill.core.reference.PackageFiles;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.SkillCatalog;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the skills of a folder would carry from elsewhere in it, if the folder were installed. */
final class CarriedFiles {
    private final FileTree tree;
    private final PackageFiles shared;
    private final SourceSettings settings;
    private final Map<String, SkillName> names = new HashMap<>();

    CarriedFiles(FileTree tree, String folderName, SourceSettings settings) {
        this.tree = tree;
        this.shared = new PackageFiles(tree);
        this.settings = settings;
        try {
            SkillCatalog.of(tree, PackageName.derivedFrom(folderName), settings.limits())
                    .usable()
                    .forEach(found -> names.put(found.path(), found.name()));
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            settings.reporter().debug("`" + folderName + "` could not be installed: " + e.getMessage());
        }
    }

    /** The skill's files as an install would write them. */
    FileTree installed(Skill skill) {
        return skill.carrying(shared, names, settings.limits(), settings.spool())
                .files();
    }

    /** Those of the {@code installed} files that are not the skill's {@code own}. */
    static Map<String, Entry> added(FileTree own, FileTree installed) {
        Map<String, Entry> added = new HashMap<>(installed.entries());
        added.keySet().removeAll(own.entries().keySet());
        return added;
    }

    /** The scan with each {@code added} file named where it lies, counted from the skill's folder. */
    Scan placed(Scan scan, Map<String, Entry> added, String folder) {
        SortedMap<String, String> unscanned = new TreeMap<>();
        scan.unscanned().forEach((file, why) -> unscanned.put(origin(file, added, folder), why));
        return new Scan(
                scan.findings().stream()
                        .map(found -> found.withPlace(origin(found.file(), added, folder), found.line()))
                        .toList(),
                scan.capabilities(),
                unscanned);
    }

    private String origin(String file, Map<String, Entry> added, String folder) {
        if (!added.containsKey(file)) {
            return file;
        }
        String path = file.substring(file.indexOf('/') + 1);
        // A file that agents would load by its name is carried under another.
        return "../".repeat(TreePaths.depth(folder))
                + (tree.entries().containsKey(path) ? path : path.replaceFirst("\\.carried(?=\\.\\w+$)", ""));
    }
}
