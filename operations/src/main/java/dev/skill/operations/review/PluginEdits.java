package dev.skill.operations.review;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agent;
import dev.skill.audit.diff.SkillChange;
import dev.skill.client.SourceSettings;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.placement.Placement;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.FileTree;
import dev.skill.installer.Overlay;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import dev.skill.operations.patch.PatchFiles;
import dev.skill.operations.plugin.ComponentFiles;
import dev.skill.operations.plugin.PluginFolder;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compares a plugin's folder, and the agents' files that were made from it, with what an install would write. */
record PluginEdits(Project project, Source source, SourceSettings settings, LockedPackage locked) {
    /** The package is fetched only if its folder differs. With {@code only}, just the files of that subagent or rule. */
    List<SkillChange> find(Optional<SkillName> only, List<Agent> agents) {
        LockedComponents components = locked.components().orElseThrow();
        SkillName name = SkillName.from(locked.name().text()).orElseThrow();
        PluginFolder now =
                PluginFolder.installed(project, settings.environment(), locked.name(), components, settings.limits());
        PluginFolder original = now.isAsIn(components)
                ? now
                : new PatchFiles(project, project.manifest())
                        .folderOf(locked, source.fetch(locked.release()), settings);
        if (!original.isAsIn(components)) {
            settings.reporter()
                    .warn("`" + locked.origin()
                            + "` has changed since it was locked, so its folder is compared with it as it is now");
        }
        Overlay overlay = Overlay.read(project, settings.environment(), Lock.of(List.of(locked)));
        List<SkillChange> changes = new ArrayList<>();
        if (only.isEmpty()) {
            changes.add(SkillChange.of(
                    name,
                    project.display(project.folderOf(locked.name())),
                    Optional.of(original.files()),
                    Optional.of(now.files()).filter(files -> !files.isEmpty())));
        }
        for (Placement placement : new ComponentFiles(project, settings.environment(), settings.limits())
                .generated(locked, original, agents)) {
            String file = Folders.name(placement.path());
            if (placement instanceof Placement.File expected
                    && !overlay.leavesOut(placement)
                    && only.filter(part -> !file.startsWith(part + ".")).isEmpty()) {
                FileTree found = TextFiles.readIfExists(project.inside(expected.path()))
                        .map(text -> FileTree.ofTexts(Map.of(file, text.replace("\r\n", "\n"))))
                        .orElse(FileTree.EMPTY);
                changes.add(SkillChange.of(
                        name,
                        project.display(requireNonNull(expected.path().getParent())),
                        Optional.of(FileTree.ofTexts(Map.of(file, expected.text()))),
                        Optional.of(found)));
            }
        }
        return changes.stream().filter(change -> !change.files().isEmpty()).toList();
    }
}
