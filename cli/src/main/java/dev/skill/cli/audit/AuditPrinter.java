package dev.skill.cli.audit;

import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.capability.Capabilities;
import dev.skill.cli.terminal.FormatOptions;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.report.Sarif;
import dev.skill.core.text.Words;
import dev.skill.operations.audit.Audit;
import dev.skill.operations.audit.AuditResult;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an audit. It says what was found and what was not looked at, and never that anything is safe. */
record AuditPrinter(AuditResult result, FindingPrinter printer, boolean verbose) {
    private static final int FILES_SHOWN = 10;

    /** Returns whether no finding reaches the level. With none that does, a check that failed is an error of its own. */
    boolean print(List<String> fixed) {
        boolean passes = Finding.pass(result.open(), printer.level());
        if (printer.format() == FormatOptions.Format.SARIF) {
            printSarif();
        } else {
            printer.print(result.open(), result.toJson(printer.level(), fixed));
        }
        if (printer.format() != FormatOptions.Format.JSON) {
            summarize(printer.output());
        }
        if (passes && !result.isComplete()) {
            throw SkillException.environment("not-checked", "the audit is incomplete")
                    .hint("run it again, or audit only what is on this machine with `--offline`");
        }
        return passes;
    }

    private void summarize(Output output) {
        int most = verbose ? Integer.MAX_VALUE : FILES_SHOWN;
        result.unscanned().entrySet().stream()
                .limit(most)
                .forEach(file -> output.status(
                        Styled.yellow("not scanned"), ": " + file.getKey() + " (" + file.getValue() + ")"));
        if (result.unscanned().size() > most) {
            output.status(
                    Styled.yellow("not scanned"),
                    ": " + (result.unscanned().size() - most) + " more, which `--verbose` lists");
        }
        result.gaps().forEach(gap -> output.message(Styled.yellow("not checked"), ": " + gap));
        result.accepted()
                .forEach(one -> output.debug("accepted: " + one.finding().rule().id() + " at "
                        + one.finding().place() + ": " + one.reason()));
        result.signatures().entrySet().stream()
                .collect(Collectors.groupingBy(
                        signed -> signed.getValue().describe(result.trustedKeys()),
                        TreeMap::new,
                        Collectors.mapping(signed -> signed.getKey().name(), Collectors.toCollection(TreeSet::new))))
                .forEach((signer, skills) ->
                        output.status(Styled.bold("Signatures"), ": " + Words.quoted(skills, 3) + ": " + signer));
        String can = Capabilities.describe(
                result.skills().stream()
                        .flatMap(skill -> skill.scan().capabilities().stream())
                        .toList(),
                verbose ? most : 3);
        if (!can.isEmpty()) {
            output.status(Styled.bold("Capabilities"), ": " + can);
        }
        output.status(
                Styled.bold("Audited"),
                " " + Words.count(result.skills().size(), "skill") + ": " + FindingPrinter.tally(result.open())
                        + (result.accepted().isEmpty()
                                ? ""
                                : ", " + result.accepted().size() + " accepted")
                        + ". A scan finds only known patterns; read what you install.");
    }

    private void printSarif() {
        List<Sarif.RuleHelp> rules = Audit.rules().stream()
                .map(rule -> FindingPrinter.help(rule, Optional.of(score(rule.severity()))))
                .toList();
        List<String> notices = Stream.concat(
                        result.unscanned().entrySet().stream()
                                .map(file -> "not scanned: " + file.getKey() + " (" + file.getValue() + ")"),
                        result.gaps().stream().map(gap -> "not checked: " + gap))
                .toList();
        printer.sarif(rules, result.open(), result.accepted(), notices);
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
