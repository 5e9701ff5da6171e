package dev.skill.operations.audit;

import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.accept.Subject;
import dev.skill.lockfile.LockedSignature;
import dev.skill.operations.ResultJson;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/**
 * What an audit found, worst first, and what it did not look at. It never says that anything is safe.
 *
 * @param open the findings that the project has not accepted
 * @param unscanned the files that could not be read through, each with the reason
 */
public record AuditResult(
        List<Finding> open,
        List<Accepted> accepted,
        List<Subject> skills,
        SortedMap<String, String> unscanned,
        List<Gap> gaps,
        Map<Subject, LockedSignature> signatures,
        Set<String> trustedKeys) {
    /** A finding that may stay, and why. */
    public record Accepted(Finding finding, String reason) {}

    /** A check that was not made. {@code failed} means that it should have been: a source did not answer. */
    public record Gap(String check, String subject, String reason, boolean failed) {
        @Override
        public String toString() {
            return check + " of " + subject + ": " + reason;
        }
    }

    static AuditResult of(Evidence evidence, Acceptances acceptances) {
        List<Finding> open = new ArrayList<>();
        List<Accepted> accepted = new ArrayList<>();
        evidence.findings.stream()
                .sorted(Comparator.comparing(Audited::finding))
                .forEach(audited -> acceptances
                        .reasonFor(audited)
                        .ifPresentOrElse(
                                reason -> accepted.add(new Accepted(audited.finding(), reason)),
                                () -> open.add(audited.finding())));
        return new AuditResult(
                open,
                accepted,
                evidence.skills,
                evidence.unscanned,
                evidence.gaps,
                evidence.signatures,
                evidence.signers.fingerprints());
    }

    public boolean isComplete() {
        return gaps.stream().noneMatch(Gap::failed);
    }

    /** {@code fixed} is what {@link AuditFix} changed before this audit. */
    public ResultJson toJson(Severity level, List<String> fixed) {
        return new ResultJson()
                .addAll(Finding.toJson(open, level))
                .add("ok", Finding.pass(open, level) && isComplete())
                .add("accepted", accepted, one -> one.finding().toJson().put("justification", one.reason()))
                .add(
                        "skills",
                        skills,
                        skill -> new ResultJson()
                                .add("name", skill.name())
                                .add("path", skill.folder())
                                .add("hash", skill.content())
                                .addIfPresent(
                                        "signature",
                                        Optional.ofNullable(signatures.get(skill))
                                                .map(one -> one.toJson(trustedKeys)))
                                .add("capabilities", skill.scan().capabilities()))
                .add(
                        "unscanned",
                        unscanned.keySet(),
                        file -> new ResultJson().add("file", file).add("reason", unscanned.get(file)))
                .add("notChecked", gaps, ResultJson::of)
                .add("fixed", fixed);
    }
}
