package dev.skill.operations.audit;

import dev.skill.audit.Rule;
import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.content.ContentRules;
import dev.skill.audit.policy.Policy;
import dev.skill.audit.signature.Signers;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.client.Sources;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.operations.install.PermittedSource;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what the skills of a project, a folder or a package could do, and what registries know against them. */
public record Audit(Project project, Sources sources) {

    public AuditResult run(AuditTarget target) {
        Evidence evidence = gather(target);
        Acceptances accepted = project.manifestIfAny().map(Acceptances::of).orElse(Acceptances.NONE);
        String file = project.display(project.manifestFile());
        if (!accepted.all().isEmpty()
                && target.text().filter(this::holdsManifest).isPresent()) {
            sources.reporter().warn("`" + file + "` is part of what is audited, so its `accepted` list is ignored");
            return AuditResult.of(evidence, Acceptances.NONE);
        }
        if (target.isWholeProject()
                && project.workspace() == null
                && evidence.gaps.stream().noneMatch(AuditResult.Gap::failed)
                && !sources.settings().offline()) {
            for (Acceptances.Acceptance one : accepted.unusedBy(evidence.findings)) {
                evidence.addUnacceptable(SupplyRules.UNUSED_ACCEPTANCE.at(
                        one.skill(),
                        file,
                        0,
                        "the acceptance of `" + one.rule() + "` in `" + one.skill() + "` covers nothing"));
            }
        }
        return AuditResult.of(evidence, accepted);
    }

    /** Pins the signing keys that the project's registries have now. */
    public void trustKeys() {
        Policy policy = Policy.of(project.manifest());
        Signatures signatures = new Signatures(sources, policy);
        RegistryAudit.byRegistry(
                        sources,
                        project.lock().packages().values().stream()
                                .filter(locked -> RegistryAudit.mayAsk(policy, locked))
                                .toList())
                .keySet()
                .forEach(signatures::trustAnew);
    }

    /** Every rule that an audit can report. */
    public static List<Rule> rules() {
        return Stream.concat(ContentRules.all().stream(), SupplyRules.all().stream())
                .toList();
    }

    Evidence gather(AuditTarget target) {
        Optional<Manifest> manifest = project.manifestIfAny();
        Optional<String> text = target.text();
        Evidence evidence = new Evidence(Signers.of(manifest.orElseGet(Manifest::empty), project));
        FolderAudit folders = new FolderAudit(project, sources.settings(), evidence);
        boolean ofProject = text.map(this::isInstalled).orElse(manifest.isPresent() || project.global());
        Optional<Path> path = text.isEmpty() ? Optional.of(project.root()) : pathOf(text.get());
        if (ofProject) {
            new ProjectAudit(project, sources, target, evidence)
                    .audit(manifest, manifest.isEmpty() ? Lock.EMPTY : project.lock());
            members()
                    .forEach(member -> new ProjectAudit(member, sources, target, evidence)
                            .audit(member.manifestIfAny(), member.lock()));
        } else if (text.isEmpty()
                || (target.renames().isEmpty()
                        && path.filter(found -> Files.isDirectory(found) || !LocalOrigin.isArchive(Folders.name(found)))
                                .isPresent())) {
            folders.auditPath(path.orElseThrow(), target::chooses);
        } else {
            new PackageAudit(project, sources, PermittedSource.of(sources.all(), project, sources.reporter()), evidence)
                    .audit(text.get(), target);
            return evidence;
        }
        if (evidence.skills.isEmpty()
                && evidence.findings.isEmpty()
                && evidence.gaps.isEmpty()
                && (!ofProject || manifest.isEmpty() || !target.skills().isEmpty())) {
            throw SkillException.refused(
                            "no-skills",
                            "there is no skill "
                                    + (target.skills().isEmpty() ? "" : Words.quoted(target.skills(), 4) + " ") + "in `"
                                    + text.orElse(project.root().toString()) + "`")
                    .hint("a skill is a folder with a SKILL.md");
        }
        return evidence;
    }

    /** Those of a workspace whose root this is. */
    private List<Project> members() {
        return Workspace.of(project).filter(any -> project.workspace() == null).stream()
                .flatMap(found -> found.projects().stream().skip(1))
                .toList();
    }

    /** A package that is pointed at must not bring its own excuses, though its manifest may be the nearest one. */
    private boolean holdsManifest(String text) {
        return pathOf(text)
                .filter(path -> project.manifestFile().startsWith(Folders.real(path)) && !isInstalled(text))
                .isPresent();
    }

    private boolean isInstalled(String name) {
        if (!PackageName.isValid(name)
                && !SkillName.from(name).map(SkillName::text).equals(Optional.of(name))) {
            return false;
        }
        Lock lock = project.lockOrEmpty();
        return lock.names().contains(name)
                || members().stream()
                        .anyMatch(member -> member.lockOrEmpty().names().contains(name))
                || UnownedSkills.of(project, sources.environment(), lock).stream()
                        .anyMatch(folder -> Folders.name(folder).equals(name));
    }

    private Optional<Path> pathOf(String text) {
        try {
            return Optional.of(
                            sources.environment().workingFolder().resolve(text).normalize())
                    .filter(path -> Files.isDirectory(path) || Files.isRegularFile(path));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
