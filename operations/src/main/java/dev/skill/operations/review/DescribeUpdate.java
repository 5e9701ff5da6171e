package dev.skill.operations.review;

import dev.skill.audit.Finding;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.content.Scanner;
import dev.skill.audit.diff.LockDiff;
import dev.skill.audit.diff.PullRequestText;
import dev.skill.audit.diff.SkillChange;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.PermittedSource;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.plugin.LoosePlugin;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Fetches the releases on both sides of a change to the lock, to tell a reviewer what their text and their findings gain. */
public record DescribeUpdate(Project project, Sources sources) {
    /** Its skills and a plugin's folder, by the folders that a report calls them. */
    private record Side(Map<String, FileTree> folders, List<Finding> findings) {
        static final Side NONE = new Side(Map.of(), List.of());
    }

    public PullRequestText since(String ref) {
        CommittedLock committed = new CommittedLock(project, sources.environment());
        Lock before = committed.at(ref);
        Lock after = committed.now();
        LockDiff locks = LockDiff.between(before, after);
        Source source = PermittedSource.of(sources, project.manifestOrEmpty(), after);
        List<Finding> findings = new ArrayList<>();
        List<SkillChange> changes = new ArrayList<>();
        List<PackageName> uncompared = new ArrayList<>();
        for (LockDiff.PackageChange change : locks.packages()) {
            PackageName name = change.name();
            if (change.to().isEmpty()) {
                continue;
            }
            Side now = read(after.get(name).orElseThrow(), source);
            Optional<Side> old =
                    before.get(name).map(locked -> earlier(locked, source)).orElse(Optional.of(Side.NONE));
            Set<List<String>> known = old.orElse(Side.NONE).findings().stream()
                    .map(DescribeUpdate::identity)
                    .collect(Collectors.toSet());
            now.findings().stream()
                    .filter(finding -> !known.contains(identity(finding)))
                    .forEach(findings::add);
            old.ifPresentOrElse(
                    side -> now.folders()
                            .forEach((folder, files) -> changes.add(SkillChange.of(
                                    SkillName.from(folder).orElseThrow(),
                                    folder,
                                    Optional.ofNullable(side.folders().get(folder)),
                                    Optional.of(files)))),
                    () -> uncompared.add(name));
        }
        return new PullRequestText(ref, locks, findings, changes, uncompared);
    }

    /** A finding that has only moved to another line is not new. */
    private static List<String> identity(Finding finding) {
        return List.of(finding.rule().id(), finding.file(), finding.message(), finding.excerpt());
    }

    /** A folder keeps no earlier text, and a release may have been withdrawn. */
    private Optional<Side> earlier(LockedPackage locked, Source source) {
        try {
            return locked.release().isFolder() ? Optional.empty() : Optional.of(read(locked, source));
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return Optional.empty();
        }
    }

    private Side read(LockedPackage locked, Source source) {
        SourceSettings settings = sources.settings();
        Fetched fetched = source.restore(locked);
        Fetched view = Plugins.asLocked(fetched, locked, settings.limits());
        SkillLoader loader = new SkillLoader(settings, Reporter.SILENT);
        Map<String, FileTree> folders = new TreeMap<>();
        for (LockedSkill skill : locked.skills().values()) {
            folders.put(
                    skill.name().text(),
                    loader.find(view, skill)
                            .map(Skill::files)
                            .filter(files -> Fingerprint.of(files)
                                    .hash()
                                    .equals(skill.original().hash()))
                            .orElseThrow(() -> SkillException.refused(
                                    "integrity",
                                    "`" + locked.origin() + "` no longer has `" + skill.name() + "` as it is locked")));
        }
        if (locked.components().isPresent()) {
            folders.put(
                    LockedComponents.FOLDER + "/" + locked.name(),
                    LoosePlugin.read(project, settings, locked.name(), fetched, locked.requirement())
                            .folder()
                            .files());
        }
        List<Finding> findings = new ArrayList<>();
        folders.forEach((folder, files) -> Scanner.scan(TreePaths.name(folder), files)
                .findings()
                .forEach(finding -> findings.add(finding.under(folder))));
        Subject.ofCommands(locked.name().text(), locked.name().text(), locked.commands(), fetched.files())
                .forEach(commands -> commands.findings().forEach(audited -> findings.add(audited.finding())));
        return new Side(folders, findings);
    }
}
