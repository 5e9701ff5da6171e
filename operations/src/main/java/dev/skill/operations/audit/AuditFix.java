package dev.skill.operations.audit;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.signature.Signers;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.client.Sources;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.RegistryServices.Advisory;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.installer.Installer;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.operations.goal.Update;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.PermittedSource;
import dev.skill.resolver.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Moves packages off versions that have advisories, within what the manifest allows, and completes the lock's capabilities. */
public record AuditFix(Project project, Sources sources, Install install) {

    /** Returns a line for each change that was made, or would be. */
    public List<String> run(boolean dryRun) {
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        Evidence evidence = new Evidence(Signers.of(project.manifestOrEmpty(), project));
        ProjectAudit audit = new ProjectAudit(project, sources, AuditTarget.PROJECT, evidence);
        audit.audit(Optional.of(manifest), lock);
        List<String> changes = new ArrayList<>();
        Lock scanned = audit.asScanned(lock);
        if (!scanned.equals(lock)) {
            if (!dryRun) {
                save(lock, scanned);
            }
            changes.add("`" + Lock.FILE + "` records all that its skills can do");
        }
        Acceptances accepted = Acceptances.of(manifest);
        List<LockedPackage> affected = evidence.findings.stream()
                .filter(audited -> audited.finding().rule().equals(SupplyRules.ADVISORY)
                        && accepted.reasonFor(audited).isEmpty())
                .map(audited -> lock.named(audited.finding().skill()))
                .distinct()
                .toList();
        Map<Origin, List<VersionRange>> vulnerable = new HashMap<>();
        affected.forEach(locked -> vulnerable.put(locked.origin(), vulnerableRanges(locked)));
        Reporter reporter = sources.reporter();
        Source permitted = PermittedSource.of(sources, manifest, lock);
        FixPlan plan = new FixPlan(manifest, lock, permitted, vulnerable, reporter);
        plan.add(affected);
        if (!plan.moving().isEmpty()) {
            Lock after = install.from(plan.source())
                    .run(
                            new Update(plan.moving().stream()
                                    .map(PackageName::text)
                                    .toList()),
                            InstallOptions.of(dryRun, false))
                    .proposal()
                    .after();
            for (LockedPackage old : lock.packages().values()) {
                Optional<Release> now = after.get(old.name()).map(LockedPackage::release);
                if (!now.equals(Optional.of(old.release()))) {
                    changes.add(old.name() + " " + old.release().label()
                            + now.map(release -> " -> " + release.label()).orElse(" removed"));
                }
            }
        }
        return changes;
    }

    private void save(Lock audited, Lock scanned) {
        new Installer(project, sources.environment(), sources.reporter()).rewrite(project.lockFile(), () -> {
            if (!project.lock().equals(audited)) {
                throw SkillException.refused("lock-changed", "`" + Lock.FILE + "` changed during the audit")
                        .hint("run ", command("audit --fix"), " again");
            }
            return project.lockText(scanned);
        });
    }

    /** Asked of every version, since a newer one may have an advisory that the locked one has not. */
    private List<VersionRange> vulnerableRanges(LockedPackage locked) {
        NpmClient client = sources.npm();
        PackageName name = locked.origin().defaultName();
        Set<Version> versions = new TreeSet<>(Set.of(locked.version()));
        client.find(name)
                .ifPresent(packument -> versions.addAll(packument.versions().keySet()));
        return client.services(client.registryOf(name)).advisories(Map.of(name, versions)).orElse(List.of()).stream()
                .map(Advisory::vulnerable)
                .toList();
    }
}
