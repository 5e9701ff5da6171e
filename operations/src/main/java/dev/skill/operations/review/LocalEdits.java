package dev.skill.operations.review;

import static dev.skill.core.text.Message.command;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.agents.Agent;
import dev.skill.audit.diff.PackageDiff;
import dev.skill.audit.diff.SkillChange;
import dev.skill.client.SourceSettings;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.UserFiles;
import dev.skill.installer.Overlay;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.patch.PatchFiles;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares a package's installed files, in the store and in agents' copies, with the locked ones. */
record LocalEdits(Project project, Source source, SourceSettings settings, LockedPackage locked) {

    /** The package is fetched only if something differs. */
    PackageDiff find(Optional<SkillName> only, List<Agent> agents) {
        Overlay overlay = Overlay.read(project, settings.environment(), Lock.of(List.of(locked)));
        List<SkillChange> changes = locked.skills().values().stream()
                .filter(skill -> !overlay.isLinked(skill.name().text())
                        && !overlay.leavesOut(skill.name().text()))
                .filter(skill -> only.isEmpty() || only.get().equals(skill.name()))
                .flatMap(skill -> folders(skill.name(), agents).flatMap(folder -> compare(skill, folder).stream()))
                .toList();
        List<SkillChange> others = locked.components().isEmpty()
                ? List.of()
                : new PluginEdits(project, source, settings, locked).find(only, agents);
        return new PackageDiff(
                locked.name(),
                locked.release(),
                Optional.empty(),
                List.of(),
                Stream.concat(changes.stream(), others.stream()).toList());
    }

    private Stream<Path> folders(SkillName skill, List<Agent> agents) {
        Path stored = project.folderOf(skill);
        Stream<Path> copies = agents.stream()
                .flatMap(agent -> project.skillsFolderOf(agent, settings.environment()).stream())
                .map(folder -> folder.resolve(skill.text()))
                .filter(folder -> Files.isDirectory(folder, NOFOLLOW_LINKS)
                        && !Folders.real(folder).equals(Folders.real(stored)));
        return Stream.concat(Stream.of(stored), copies).distinct();
    }

    private Optional<SkillChange> compare(LockedSkill skill, Path folder) {
        String shown = project.display(folder);
        if (Folders.isLink(folder)
                || !(project.global()
                        || Folders.real(folder).startsWith(project.top().root()))) {
            throw SkillException.refused("bad-layout", "`" + shown + "` is a link, not the installed folder")
                    .hint("replace it with ", command("install --force"));
        }
        Fingerprint pinned = skill.fingerprint();
        Optional<FileTree> now = Optional.of(folder)
                .filter(Files::isDirectory)
                .map(found -> FolderReader.read(
                        found, settings.limits(), UserFiles.orLitter(found, settings.environment(), pinned)))
                .map(files -> Environment.isWindows() ? pinned.withModes(files) : pinned.withSpelling(files));
        if (now.map(Fingerprint::of).equals(Optional.of(pinned))) {
            return Optional.empty();
        }
        return Optional.of(
                SkillChange.of(skill.name(), shown, Optional.of(original(skill, now.orElse(FileTree.EMPTY))), now));
    }

    /** The locked files. A folder keeps no old versions, so where it has moved on, its files stand in for the edited ones alone. */
    private FileTree original(LockedSkill skill, FileTree installed) {
        FileTree offered = new SkillLoader(settings)
                .find(Plugins.asLocked(source.restore(locked), locked, settings.limits()), skill)
                .map(found -> skill.patch().isEmpty()
                        ? found
                        : new PatchFiles(project, project.manifest()).applied(locked, found, settings.limits()))
                .map(Skill::files)
                .orElse(FileTree.EMPTY);
        Fingerprint pinned = skill.fingerprint();
        if (Fingerprint.of(offered).hash().equals(pinned.hash())) {
            return pinned.withModes(offered);
        }
        if (!(locked.origin() instanceof LocalOrigin)) {
            throw SkillException.refused(
                    "integrity", "`" + locked.origin() + "` does not give the `" + skill.name() + "` that was locked");
        }
        settings.reporter()
                .warn("`" + locked.origin()
                        + "` has changed since it was locked, so edited files are compared with it as it is now");
        Map<String, String> hashes = Fingerprint.of(installed).files();
        Map<String, Entry> files = new HashMap<>();
        pinned.files()
                .forEach((path, hash) -> Optional.ofNullable((hash.equals(hashes.get(path)) ? installed : offered)
                                .entries()
                                .get(path))
                        .ifPresent(entry -> files.put(path, entry)));
        return pinned.withModes(FileTree.of(files));
    }
}
