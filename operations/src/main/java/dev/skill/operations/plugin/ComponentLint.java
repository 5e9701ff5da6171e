package dev.skill.operations.plugin;

import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.resolver.Fetched;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the components of an author's package that an install would pass over. */
public final class ComponentLint {
    private static final Rule COMPONENT = new Rule(
            "component",
            Severity.HIGH,
            "An install skips a subagent, command, rule or hook that it cannot read.",
            "correct the file, or its path in `" + Manifest.FILE + "`");

    private ComponentLint() {}

    /** Of an author's folder. */
    public static List<Finding> of(Path folder, Limits limits) {
        return of(FolderReader.readPackage(folder, limits, ".agents"::equals), limits);
    }

    /** None unless the {@code skill.json} among the files declares components. */
    public static List<Finding> of(FileTree files, Limits limits) {
        Optional<PluginManifest> manifest = PluginManifest.ofPackage(files, limits);
        if (manifest.isEmpty()) {
            return List.of();
        }
        PackageInfo info = PackageInfo.read(files, limits);
        PackageName name = info.name().orElse(new PackageName("package"));
        Fetched fetched = new Fetched(new Release(new LocalOrigin("."), info.version(), null, null), files, info);
        return new Plugin(name, fetched, Selection.STANDARD, limits)
                .problems().stream()
                        .map(problem -> COMPONENT.at(name.text(), fileIn(problem, files), 0, problem))
                        .toList();
    }

    /** Whether the text of a {@code skill.json} declares components. One that does not parse has its own finding. */
    public static boolean areDeclaredIn(Content manifest, Limits limits) {
        FileTree alone = FileTree.of(Map.of(Manifest.FILE, new Entry.File(manifest, false)));
        return SkillException.quietly(
                        () -> PluginManifest.ofPackage(alone, limits).isPresent())
                .orElse(false);
    }

    /** A reader's message names the file first. */
    private static String fileIn(String problem, FileTree files) {
        String[] parts = problem.split("`", 3);
        return parts.length == 3 && files.entries().containsKey(parts[1]) ? parts[1] : Manifest.FILE;
    }
}
