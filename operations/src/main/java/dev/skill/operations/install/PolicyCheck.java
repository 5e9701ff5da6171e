package dev.skill.operations.install;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.content.Scan;
import dev.skill.audit.policy.Policy;
import dev.skill.client.Sources;
import dev.skill.core.SkillException;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.audit.Signatures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds a lock against the project's policy. */
public final class PolicyCheck {
    private PolicyCheck() {}

    /** What can be held against the policy without the network. */
    public static List<SkillException> ofLock(Manifest manifest, Lock lock, Project project) {
        return violations(Policy.of(manifest, project), manifest, lock, Map.of());
    }

    /** What fetched skills can do is taken from their scans, whatever the lock claims. */
    static void enforce(Proposal proposal, List<Incoming> fetched, Sources sources, Project project) {
        Map<String, Scan> scans = new HashMap<>();
        fetched.forEach(incoming ->
                incoming.skills().forEach(skill -> scans.put(skill.fingerprint().hash(), skill.scan())));
        fetched.forEach(incoming -> incoming.folder()
                .ifPresent(folder ->
                        scans.put(folder.scanned().content(), folder.scanned().scan())));
        Policy policy = Policy.of(proposal.manifest(), project);
        List<SkillException> violations = violations(policy, proposal.manifest(), proposal.after(), scans);
        if (violations.isEmpty() && policy.requiresSignatures()) {
            Signatures signatures = new Signatures(sources, policy);
            for (Incoming incoming : fetched) {
                signatures.refusalOf(incoming.locked()).ifPresent(violations::add);
            }
        }
        if (violations.isEmpty()) {
            return;
        }
        // Otherwise, of two packages that break the policy, neither could be removed first.
        if (fetched.isEmpty()
                && proposal.after().skills().size()
                                + proposal.after().packages().size()
                        < proposal.before().skills().size()
                                + proposal.before().packages().size()) {
            violations.forEach(violation -> sources.reporter().warn(violation.getMessage()));
            return;
        }
        if (violations.size() == 1) {
            throw violations.get(0);
        }
        SkillException all = SkillException.refused(
                        Policy.CODE, "the policy is broken in " + violations.size() + " ways")
                .withDetails(violations.stream().map(SkillException::getMessage).toList());
        violations.stream()
                .flatMap(violation -> violation.hints().stream())
                .distinct()
                .forEach(all::hint);
        throw all;
    }

    public static List<SkillException> violations(Policy policy, LockedPackage locked, Map<String, Scan> scans) {
        Set<String> capabilities = Capabilities.of(locked);
        for (LockedSkill skill : locked.skills().values()) {
            Scan scan = scans.get(skill.fingerprint().hash());
            capabilities.addAll(scan == null ? Set.of() : scan.capabilities());
        }
        locked.components()
                .map(components -> scans.get(components.files().hash()))
                .ifPresent(scan -> capabilities.addAll(scan.capabilities()));
        return policy.violations(locked, capabilities);
    }

    private static List<SkillException> violations(
            Policy policy, Manifest manifest, Lock lock, Map<String, Scan> scans) {
        Ancestry ancestry = Ancestry.of(manifest, lock);
        List<SkillException> all = new ArrayList<>();
        for (LockedPackage locked : lock.packages().values()) {
            String through = ancestry.through(locked.name());
            for (SkillException violation : violations(policy, locked, scans)) {
                all.add(
                        through.isEmpty()
                                ? violation
                                : SkillException.refused(Policy.CODE, violation.getMessage() + through)
                                        .hint(violation.hints().get(0)));
            }
        }
        return all;
    }
}
