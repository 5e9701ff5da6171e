package dev.skill.cli.audit;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agents;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.audit.policy.Policy;
import dev.skill.audit.supply.Ancestry;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.cli.Session;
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
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Fetched;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Everything that a project's agents can load: locked skills, hand-written ones, and how they stand to the lock. */
final class ProjectAudit {
    private static final int NAMES_SHOWN = 6;

    private final Session session;
    private final Project project;
    private final Manifest manifest;
    private final Lock lock;
    private final Evidence evidence;
    private final FolderAudit folders;
    private final Map<String, Scan> scans = new HashMap<>();

    ProjectAudit(Session session, Manifest manifest, Lock lock, Evidence evidence) {
        this.session = session;
        this.project = session.project();
        this.manifest = manifest;
        this.lock = lock;
        this.evidence = evidence;
        this.folders = new FolderAudit(session, evidence);
    }

    /** {@code wanted} is asked with a skill's name and its package's, which is empty for a hand-written one. */
    void audit(BiPredicate<String, String> wanted) {
        List<LockedPackage> packages = lock.packages().values().stream()
                .filter(locked -> wanted.test("", locked.name().text())
                        || locked.skills().keySet().stream()
                                .anyMatch(skill ->
                                        wanted.test(skill.text(), locked.name().text())))
                .toList();
        Policy policy = Policy.of(manifest);
        LockLines lines = new LockLines(project);
        for (LockedPackage locked : packages) {
            auditPackage(locked, wanted, lines);
            for (SkillException violation : PolicyCheck.violations(policy, locked, scans)) {
                evidence.findings.add(
                        Audited.unacceptable(lines.at(SupplyRules.POLICY, locked, violation.getMessage())));
            }
        }
        List<Path> unowned = UnownedSkills.of(session, lock);
        unowned.forEach(folder -> folders.auditOne(
                folder, (name, path) -> wanted.test(name, "") || wanted.test(Folders.name(folder), "")));
        if (!project.global() && (manifest.name().isPresent() || lock.packages().isEmpty())) {
            auditOwnPackage(unowned, wanted);
        }
        if (project.manifestIfAny().isPresent()) {
            new DriftAudit(session, manifest, lock, evidence).audit(wanted);
        }
        new RegistryAudit(session, policy, evidence, Ancestry.of(manifest, lock), lines).audit(packages);
    }

    /** The lock, with all that its skills' files can do. */
    Lock lockAsScanned() {
        List<LockedPackage> packages = new ArrayList<>();
        for (LockedPackage old : lock.packages().values()) {
            SortedMap<SkillName, LockedSkill> skills = new TreeMap<>(old.skills());
            skills.replaceAll((name, skill) -> unlocked(skill).isEmpty()
                    ? skill
                    : new LockedSkill(
                            name,
                            skill.path(),
                            skill.repairs(),
                            requireNonNull(scans.get(skill.fingerprint().hash()))
                                    .capabilities(),
                            skill.fingerprint()));
            packages.add(old.withSkills(skills));
        }
        return Lock.of(packages);
    }

    private void auditPackage(LockedPackage locked, BiPredicate<String, String> wanted, LockLines lines) {
        String name = locked.name().text();
        List<LockedSkill> skills = locked.skills().values().stream()
                .filter(skill -> wanted.test(skill.name().text(), name))
                .toList();
        Map<Boolean, List<LockedSkill>> onDisk = skills.stream()
                .collect(Collectors.partitioningBy(skill -> Files.isDirectory(project.folderOf(skill.name()))));
        Parallel.map(onDisk.getOrDefault(true, List.of()), this::installed).forEach(this::add);
        Set<SkillName> absent = onDisk.getOrDefault(false, List.of()).stream()
                .map(LockedSkill::name)
                .collect(Collectors.toSet());
        if (!absent.isEmpty()) {
            evidence.attempt("content", "`" + name + "`", () -> {
                Fetched fetched = session.permittedSource().fetch(locked.release());
                for (Skill skill : session.loader()
                        .select(locked.name(), fetched, locked.requirement().selection())) {
                    if (absent.contains(skill.name())) {
                        add(new Subject(
                                skill.name().text(),
                                folders.shown(project.folderOf(skill.name())),
                                Fingerprint.of(skill.files()).hash(),
                                Scanner.scan(skill)));
                    }
                }
            });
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
            if (!unlocked(skill).isEmpty()) {
                evidence.findings.add(Audited.unacceptable(lines.at(
                        SupplyRules.UNLOCKED_CAPABILITY,
                        locked,
                        "`" + skill.name() + "` " + Capabilities.describe(unlocked(skill), NAMES_SHOWN)
                                + ", which the lock does not record")));
            }
        }
    }

    private Subject installed(LockedSkill skill) {
        Path folder = project.folderOf(skill.name());
        FileTree files = FolderReader.read(Folders.real(folder), session.limits(), skill.fingerprint()::isLitter);
        return new Subject(
                skill.name().text(),
                folders.shown(folder),
                Fingerprint.of(files).hash(),
                Scanner.scan(skill.name().text(), skill.fingerprint().withModes(files)));
    }

    private void add(Subject skill) {
        scans.put(skill.content(), skill.scan());
        evidence.addSkill(skill);
    }

    /** None if the files are not the locked ones, which is drift. */
    private List<String> unlocked(LockedSkill skill) {
        Scan scan = scans.get(skill.fingerprint().hash());
        return scan == null
                ? List.of()
                : scan.capabilities().stream()
                        .filter(capability -> !skill.capabilities().contains(capability))
                        .toList();
    }

    /** A project that has a name, or installs nothing, is a source of skills, which lie outside agents' folders. */
    private void auditOwnPackage(List<Path> unowned, BiPredicate<String, String> wanted) {
        Set<String> done = new HashSet<>(List.of(Folders.name(project.agentsFolder())));
        Agents.hiddenFolders().forEach(done::add);
        unowned.forEach(folder -> done.add(Folders.relative(project.root(), folder)));
        for (LockedPackage locked : lock.packages().values()) {
            if (locked.release().origin() instanceof LocalOrigin local) {
                locked.skills()
                        .values()
                        .forEach(skill -> done.add(TreePaths.normalize(local.path() + "/" + skill.path())));
            }
        }
        try {
            folders.audit(project.root(), done::contains, (name, path) -> wanted.test(name, ""));
        } catch (SkillException e) {
            // A repository may be far larger than any package, or hold folders that are not ours to read.
            evidence.gaps.add(new Evidence.Gap("content", "the project's own skills", e.getMessage(), false));
        }
    }
}
