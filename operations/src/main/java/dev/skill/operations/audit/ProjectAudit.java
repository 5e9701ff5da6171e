package dev.skill.operations.audit;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agents;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.accept.ScannedSkill;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.audit.policy.Policy;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.client.Sources;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.tree.UserFiles;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.operations.install.PermittedSource;
import dev.skill.operations.install.Precedent;
import dev.skill.operations.install.SkillLoader;
import dev.skill.operations.patch.PatchFiles;
import dev.skill.operations.plugin.PluginFolder;
import dev.skill.operations.plugin.Plugins;
import dev.skill.resolver.Fetched;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Everything that a project's agents can load: locked skills, hand-written ones, and how they stand to the lock. */
final class ProjectAudit {
    private static final int NAMES_SHOWN = 6;

    private final Project project;
    private final Sources sources;

    private final AuditTarget target;
    private final Evidence evidence;
    private final FolderAudit folders;
    private final Map<String, Scan> scans = new HashMap<>();
    private final Map<String, Subject> subjects = new HashMap<>();

    ProjectAudit(Project project, Sources sources, AuditTarget target, Evidence evidence) {
        this.project = project;
        this.sources = sources;

        this.target = target;
        this.evidence = evidence;
        this.folders = new FolderAudit(project, sources.settings(), evidence);
    }

    void audit(Optional<Manifest> saved, Lock lock) {
        Manifest manifest = saved.orElseGet(Manifest::empty);
        List<LockedPackage> packages = lock.packages().values().stream()
                .filter(locked -> target.includes("", locked.name().text())
                        || locked.generatedParts().stream().anyMatch(part -> target.includes(part.name(), ""))
                        || locked.skills().keySet().stream()
                                .anyMatch(skill -> target.includes(
                                        skill.text(), locked.name().text())))
                .toList();
        LockLines lines = new LockLines(project);
        Policy policy = Policy.of(manifest, project);

        Source source = PermittedSource.of(sources, manifest, lock);
        packages.forEach(locked -> auditPackage(locked, source, lines));
        List<Path> unowned = UnownedSkills.of(project, sources.environment(), lock);
        unowned.forEach(folder -> folders.auditOne(
                folder, (name, path) -> target.includes(name, "") || target.includes(Folders.name(folder), "")));
        if (!project.global()
                && !manifest.field(Workspace.KEY).isPresent()
                && (manifest.name().isPresent() || lock.packages().isEmpty())) {
            auditOwnPackage(unowned, lock);
        }
        if (saved.isPresent()) {
            new DriftAudit(project, sources.environment(), manifest, lock, evidence).audit(target);
        }
        new RegistryAudit(sources, policy, evidence, Ancestry.of(manifest, lock), lines).audit(packages, scans);
    }

    /** The lock, with all that its skills' files can do. */
    Lock asScanned(Lock lock) {
        List<LockedPackage> packages = new ArrayList<>();
        for (LockedPackage old : lock.packages().values()) {
            SortedMap<SkillName, LockedSkill> skills = new TreeMap<>(old.skills());
            skills.replaceAll((name, skill) -> unlocked(skill).isEmpty()
                    ? skill
                    : skill.withFiles(
                            skill.fingerprint(),
                            requireNonNull(scans.get(skill.fingerprint().hash()))
                                    .capabilities(),
                            skill.patch()));
            packages.add(old.withSkills(skills)
                    .withComponents(old.components()
                            .map(components -> Optional.ofNullable(
                                            scans.get(components.files().hash()))
                                    .map(scan -> components.withCapabilities(scan.capabilities()))
                                    .orElse(components))));
        }
        return Lock.of(packages);
    }

    private void auditPackage(LockedPackage locked, Source source, LockLines lines) {
        String name = locked.name().text();
        List<LockedSkill> skills = locked.skills().values().stream()
                .filter(skill -> target.includes(skill.name().text(), name))
                .toList();
        Map<Boolean, List<LockedSkill>> onDisk = skills.stream()
                .collect(Collectors.partitioningBy(skill -> Files.isDirectory(project.folderOf(skill.name()))));
        Parallel.map(onDisk.getOrDefault(true, List.of()), this::installed).forEach(this::add);
        Set<SkillName> absent = onDisk.getOrDefault(false, List.of()).stream()
                .map(LockedSkill::name)
                .collect(Collectors.toSet());
        if (!absent.isEmpty()) {
            evidence.attempt("content", "`" + name + "`", () -> {
                Fetched fetched = source.fetch(locked.release());
                SkillLoader loader = new SkillLoader(sources.settings()).following(Precedent.keeping(locked));
                Fetched view =
                        Plugins.asLocked(fetched, locked, sources.settings().limits());
                for (Skill skill : locked.components().isEmpty()
                        ? loader.select(
                                locked.name(), fetched, locked.requirement().selection())
                        : skills.stream()
                                .flatMap(each -> loader.find(view, each).stream())
                                .toList()) {
                    if (absent.contains(skill.name())) {
                        add(ScannedSkill.of(new PatchFiles(project, project.manifest())
                                        .applied(
                                                locked,
                                                skill,
                                                sources.settings().limits()))
                                .subject(folders.shown(project.folderOf(skill.name()))));
                    }
                }
            });
        }
        if (locked.components().isPresent()) {
            evidence.attempt("content", "`" + name + "`", () -> auditFolder(locked, source, lines));
        }
        for (Subject commands : Subject.ofCommands(name, "", locked.commands(), FileTree.EMPTY)) {
            commands.scan()
                    .findings()
                    .forEach(found -> evidence.findings.add(new Audited(
                            lines.at(found.rule(), locked, "in a command of `" + name + "`, " + found.message())
                                    .withSeverity(found.severity())
                                    .withExcerpt(found.excerpt()),
                            commands.content())));
        }
        for (LockedSkill skill : skills) {
            Optional.ofNullable(subjects.get(skill.name().text()))
                    .ifPresent(subject -> evidence.authors(sources.settings().limits())
                            .auditInstalled(
                                    subject,
                                    skill,
                                    () -> installedFiles(skill),
                                    () -> source.restore(locked).files()));
            if (!unlocked(skill).isEmpty()) {
                evidence.addUnacceptable(lines.at(
                        SupplyRules.UNLOCKED_CAPABILITY,
                        locked,
                        "`" + skill.name() + "` " + Capabilities.describe(unlocked(skill), NAMES_SHOWN)
                                + ", which the lock does not record"));
            }
        }
    }

    /** A plugin's subagents, rules and other files: as they are installed, or else as its source has them. */
    private void auditFolder(LockedPackage locked, Source source, LockLines lines) {
        LockedComponents components = locked.components().orElseThrow();
        PluginFolder folder = PluginFolder.installed(
                project,
                sources.environment(),
                locked.name(),
                components,
                sources.settings().limits());
        if (folder.files().isEmpty() && !folder.isAsIn(components)) {
            folder = new PatchFiles(project, project.manifest())
                    .folderOf(locked, source.fetch(locked.release()), sources.settings());
        }
        Subject scanned =
                folder.scan(locked.name(), components.parts(), folders.shown(project.folderOf(locked.name())));
        scans.put(scanned.content(), scanned.scan());
        evidence.add(scanned);
        List<String> unrecorded = scanned.scan().capabilities().stream()
                .filter(capability -> !components.capabilities().contains(capability))
                .toList();
        if (folder.isAsIn(components) && !unrecorded.isEmpty()) {
            evidence.addUnacceptable(lines.at(
                    SupplyRules.UNLOCKED_CAPABILITY,
                    locked,
                    "`" + locked.name() + "` " + Capabilities.describe(unrecorded, NAMES_SHOWN)
                            + ", which the lock does not record"));
        }
    }

    private Subject installed(LockedSkill skill) {
        Path folder = project.folderOf(skill.name());
        FileTree files = installedFiles(skill);
        return new Subject(
                skill.name().text(),
                folders.shown(folder),
                Fingerprint.of(files).hash(),
                Scanner.scan(skill.name().text(), skill.fingerprint().withModes(files)));
    }

    /** Without the user's own files, which are no part of the skill. */
    private FileTree installedFiles(LockedSkill skill) {
        Path folder = Folders.real(project.folderOf(skill.name()));
        return skill.fingerprint()
                .withSpelling(FolderReader.read(
                        folder,
                        sources.settings().limits(),
                        UserFiles.orLitter(folder, sources.environment(), skill.fingerprint())));
    }

    private void add(Subject skill) {
        scans.put(skill.content(), skill.scan());
        subjects.put(skill.name(), skill);
        evidence.addSkill(skill);
    }

    /** None if the files are not the locked ones, which is drift. */
    private List<String> unlocked(LockedSkill skill) {
        Scan scan = scans.get(skill.fingerprint().hash());
        return scan == null ? List.of() : scan.capabilitiesBeyond(skill);
    }

    /** A project that has a name, or installs nothing, is a source of skills, which lie outside agents' folders. */
    private void auditOwnPackage(List<Path> unowned, Lock lock) {
        Set<String> done = new HashSet<>(List.of(Folders.name(project.agentsFolder())));
        Agents.hiddenFolders().forEach(done::add);
        unowned.forEach(folder -> done.add(Folders.relative(project.root(), folder)));
        for (LockedPackage locked : lock.packages().values()) {
            if (locked.origin() instanceof LocalOrigin local) {
                locked.skills()
                        .values()
                        .forEach(skill -> done.add(TreePaths.normalize(local.path() + "/" + skill.path())));
            }
        }
        try {
            folders.audit(project.root(), done::contains, (name, path) -> target.includes(name, ""));
        } catch (SkillException e) {
            // A repository may be far larger than any package, or hold folders that are not ours to read.
            evidence.gaps.add(new AuditResult.Gap("content", "the project's own skills", e.getMessage(), false));
        }
    }
}
