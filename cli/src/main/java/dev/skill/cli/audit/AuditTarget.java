package dev.skill.cli.audit;

import static java.util.Objects.requireNonNull;

import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.SpecParser;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the user asked to have audited: the project, one of its packages or skills, a path, or a spec.
 *
 * @param skills only these, by name or path; none is all
 */
record AuditTarget(Session session, Optional<String> text, List<String> skills, Map<String, SkillName> renames) {
    /** Whether it is everything that the project has, so that an acceptance that covers nothing is unused. */
    boolean isWholeProject() {
        return text.isEmpty() && skills.isEmpty();
    }

    /** A package that is pointed at must not bring its own excuses, though its manifest may be the nearest one. */
    boolean holdsManifest() {
        return path().filter(path ->
                        !isInstalled() && session.project().manifestFile().startsWith(Folders.real(path)))
                .isPresent();
    }

    Evidence audit() {
        Project project = session.project();
        Optional<Manifest> manifest = project.manifestIfAny();
        Evidence evidence = new Evidence();
        Optional<Path> path = path();
        if (text.isEmpty() && manifest.isEmpty() && !project.global()) {
            new FolderAudit(session, evidence).audit(project.root(), skipped -> false, this::isChosen);
        } else if (text.isEmpty() || isInstalled()) {
            new ProjectAudit(
                            session,
                            manifest.orElseGet(Manifest::empty),
                            manifest.isEmpty() ? Lock.EMPTY : project.lock(),
                            evidence)
                    .audit((skill, owner) -> isChosen(skill, "")
                            && text.map(name -> name.equals(skill) || name.equals(owner))
                                    .orElse(true));
        } else if (renames.isEmpty()
                && path.filter(found -> Files.isDirectory(found) || !LocalOrigin.isArchive(Folders.name(found)))
                        .isPresent()) {
            auditPath(path.orElseThrow(), evidence);
        } else {
            auditSpec(text.get(), manifest.orElseGet(Manifest::empty), evidence);
            return evidence;
        }
        if (evidence.skills.isEmpty()
                && evidence.findings.isEmpty()
                && evidence.gaps.isEmpty()
                && (manifest.isEmpty() || !skills.isEmpty() || (path.isPresent() && !isInstalled()))) {
            throw SkillException.refused(
                            "no-skills",
                            "there is no skill " + (skills.isEmpty() ? "" : Words.quoted(skills, 4) + " ") + "in `"
                                    + text.orElse(project.root().toString()) + "`")
                    .hint("a skill is a folder with a SKILL.md");
        }
        return evidence;
    }

    private void auditSpec(String spec, Manifest manifest, Evidence evidence) {
        try {
            new PackageAudit(session, manifest, evidence).audit(SpecParser.parse(spec), skills, renames);
        } catch (SkillException e) {
            if (e.code().equals(Source.NOT_FOUND)) {
                Words.didYouMean(spec, session.project().lockOrEmpty().names()).ifPresent(e::hint);
            }
            throw e;
        }
    }

    private void auditPath(Path path, Evidence evidence) {
        FolderAudit folders = new FolderAudit(session, evidence);
        if (Files.isDirectory(path)) {
            folders.audit(path, skipped -> false, this::isChosen);
        } else if (Folders.name(path).equalsIgnoreCase(SkillDocument.FILE)) {
            folders.audit(requireNonNull(path.getParent()), skipped -> false, this::isChosen);
        } else {
            folders.auditFile(Folders.real(path));
        }
    }

    private boolean isChosen(String name, String path) {
        return skills.isEmpty() || skills.contains(name) || skills.contains(path) || skills.contains("*");
    }

    private boolean isInstalled() {
        if (text.isEmpty()
                || !(PackageName.isValid(text.get())
                        || SkillName.from(text.get()).map(SkillName::text).equals(text))) {
            return false;
        }
        String name = text.get();
        Lock lock = session.project().lockOrEmpty();
        return lock.names().contains(name)
                || UnownedSkills.of(session, lock).stream()
                        .anyMatch(folder -> Folders.name(folder).equals(name));
    }

    private Optional<Path> path() {
        try {
            return text.map(written -> session.environment()
                            .workingFolder()
                            .resolve(written)
                            .normalize())
                    .filter(path -> Files.isDirectory(path) || Files.isRegularFile(path));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
