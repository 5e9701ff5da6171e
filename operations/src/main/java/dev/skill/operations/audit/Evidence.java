package dev.skill.operations.audit;

import dev.skill.audit.Finding;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.signature.Signers;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.lockfile.LockedSignature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What an audit has gathered: findings, and everything that it could not look at. */
final class Evidence {

    final List<Subject> skills = new ArrayList<>();
    final List<Audited> findings = new ArrayList<>();
    final SortedMap<String, String> unscanned = new TreeMap<>();
    final List<AuditResult.Gap> gaps = new ArrayList<>();

    final Map<Subject, LockedSignature> signatures = new HashMap<>();
    final Signers signers;

    Evidence(Signers signers) {
        this.signers = signers;
    }

    SignatureAudit authors(Limits limits) {
        return new SignatureAudit(signers, limits, this);
    }

    void addSkill(Subject skill) {
        skills.add(skill);
        add(skill);
    }

    void add(Subject subject) {
        findings.addAll(subject.findings());
        subject.scan()
                .unscanned()
                .forEach((file, why) -> unscanned.put(Finding.pathUnder(subject.folder(), file), why));
    }

    void addUnacceptable(Finding finding) {
        findings.add(new Audited(finding, ""));
    }

    /** Runs a check. If it fails, that is recorded, and the audit goes on. */
    void attempt(String check, String subject, Runnable work) {
        try {
            work.run();
        } catch (SkillException e) {
            gaps.add(new AuditResult.Gap(check, subject, e.getMessage(), true));
        }
    }
}
