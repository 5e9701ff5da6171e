package dev.skill.cli.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.content.ContentRules;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.report.Annotation;
import dev.skill.core.report.Sarif;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Prints an audit. It says what was found and what was not looked at, and never that anything is safe. */
final class AuditReport {
    private static final int FILES_SHOWN = 10;

    private record Accepted(Finding finding, String reason) {}

    private final Session session;
    private final Evidence evidence;
    private final List<Finding> open = new ArrayList<>();
    private final List<Accepted> accepted = new ArrayList<>();

    AuditReport(Session session, Evidence evidence, Acceptances acceptances) {
        this.session = session;
        this.evidence = evidence;
        evidence.findings.stream()
                .sorted(Comparator.comparing(Audited::finding))
                .forEach(audited -> acceptances
                        .reasonFor(audited)
                        .ifPresentOrElse(
                                reason -> accepted.add(new Accepted(audited.finding(), reason)),
                                () -> open.add(audited.finding())));
    }

    /** Returns whether no finding reaches the level. With none that does, a check that failed is an error of its own. */
    boolean print(FindingPrinter printer, List<String> fixed) {
        boolean incomplete = evidence.gaps.stream().anyMatch(Evidence.Gap::failed);
        boolean passes = Finding.pass(open, printer.level());
        if (printer.format() == FormatOptions.Format.SARIF) {
            session.output().json(sarif());
        } else {
            printer.print(open, json(fixed).put("ok", passes && !incomplete));
        }
        if (printer.format() != FormatOptions.Format.JSON) {
            summarize(session.output());
        }
        if (passes && incomplete) {
            throw SkillException.environment("not-checked", "the audit is incomplete")
                    .hint("run it again, or audit only what is on this machine with `--offline`");
        }
        return passes;
    }

    private void summarize(Output output) {
        int most = session.options().verbose() ? Integer.MAX_VALUE : FILES_SHOWN;
        evidence.unscanned.entrySet().stream()
                .limit(most)
                .forEach(file -> output.status(
                        Styled.yellow("not scanned"), ": " + file.getKey() + " (" + file.getValue() + ")"));
        if (evidence.unscanned.size() > most) {
            output.status(
                    Styled.yellow("not scanned"),
                    ": " + (evidence.unscanned.size() - most) + " more, which `--verbose` lists");
        }
        evidence.gaps.forEach(gap -> output.message(Styled.yellow("not checked"), ": " + gap));
        accepted.forEach(one -> output.debug("accepted: " + one.finding().rule().id() + " at "
                + one.finding().place() + ": " + one.reason()));
        String can = Capabilities.describe(
                evidence.skills.stream()
                        .flatMap(skill -> skill.scan().capabilities().stream())
                        .toList(),
                session.options().verbose() ? most : 3);
        if (!can.isEmpty()) {
            output.status(Styled.bold("Capabilities"), ": " + can);
        }
        output.status(
                Styled.bold("Audited"),
                " " + Words.count(evidence.skills.size(), "skill") + ": " + FindingPrinter.tally(open)
                        + (accepted.isEmpty() ? "" : ", " + accepted.size() + " accepted")
                        + ". A scan finds only known patterns; read what you install.");
    }

    private ObjectNode json(List<String> fixed) {
        ObjectNode json = Json.object();
        ArrayNode excused = json.putArray("accepted");
        accepted.forEach(one -> excused.add(one.finding().toJson().put("justification", one.reason())));
        ArrayNode skills = json.putArray("skills");
        evidence.skills.forEach(skill -> skills.addObject()
                .put("name", skill.name())
                .put("path", skill.folder())
                .put("hash", skill.content())
                .set("capabilities", Json.strings(skill.scan().capabilities())));
        ArrayNode unscanned = json.putArray("unscanned");
        evidence.unscanned.forEach(
                (file, reason) -> unscanned.addObject().put("file", file).put("reason", reason));
        ArrayNode gaps = json.putArray("notChecked");
        evidence.gaps.forEach(gap -> gaps.addObject()
                .put("check", gap.check())
                .put("subject", gap.subject())
                .put("reason", gap.reason())
                .put("failed", gap.failed()));
        return json.set("fixed", Json.strings(fixed));
    }

    private ObjectNode sarif() {
        List<Sarif.RuleHelp> rules = Stream.concat(ContentRules.all().stream(), SupplyRules.all().stream())
                .map(rule -> FindingPrinter.help(rule, Optional.of(score(rule.severity()))))
                .toList();
        List<Annotation> results = Stream.concat(
                        open.stream().map(finding -> FindingPrinter.annotation(finding, Optional.empty())),
                        accepted.stream()
                                .map(one -> FindingPrinter.annotation(one.finding(), Optional.of(one.reason()))))
                .toList();
        List<String> notices = Stream.concat(
                        evidence.unscanned.entrySet().stream()
                                .map(file -> "not scanned: " + file.getKey() + " (" + file.getValue() + ")"),
                        evidence.gaps.stream().map(gap -> "not checked: " + gap))
                .toList();
        return Sarif.log(List.of(new Sarif.ToolRun("skill audit", rules, results, notices)));
    }

    /** Within the bands by which GitHub names its severities. */
    private static String score(Severity severity) {
        return switch (severity) {
            case CRITICAL -> "9.5";
            case HIGH -> "8.0";
            case MEDIUM -> "5.5";
            case LOW -> "2.0";
            case INFO -> "0.1";
        };
    }
}
