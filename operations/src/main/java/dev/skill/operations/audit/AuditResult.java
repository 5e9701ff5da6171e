package dev.skill.operations.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.accept.Subject;
import dev.skill.core.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
        List<Gap> gaps) {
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
        return new AuditResult(open, accepted, evidence.skills, evidence.unscanned, evidence.gaps);
    }

    public boolean isComplete() {
        return gaps.stream().noneMatch(Gap::failed);
    }

    /** {@code fixed} is what {@link AuditFix} changed before this audit. */
    public ObjectNode toJson(Severity level, List<String> fixed) {
        ObjectNode json = Finding.toJson(open, level).put("ok", Finding.pass(open, level) && isComplete());
        ArrayNode excused = json.putArray("accepted");
        accepted.forEach(one -> excused.add(one.finding().toJson().put("justification", one.reason())));
        ArrayNode scanned = json.putArray("skills");
        skills.forEach(skill -> scanned.addObject()
                .put("name", skill.name())
                .put("path", skill.folder())
                .put("hash", skill.content())
                .set("capabilities", Json.strings(skill.scan().capabilities())));
        ArrayNode files = json.putArray("unscanned");
        unscanned.forEach((file, reason) -> files.addObject().put("file", file).put("reason", reason));
        ArrayNode notChecked = json.putArray("notChecked");
        gaps.forEach(gap -> notChecked
                .addObject()
                .put("check", gap.check())
                .put("subject", gap.subject())
                .put("reason", gap.reason())
                .put("failed", gap.failed()));
        return json.set("fixed", Json.strings(fixed));
    }
}
