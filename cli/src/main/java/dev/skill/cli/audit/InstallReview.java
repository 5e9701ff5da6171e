package dev.skill.cli.audit;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.capability.Gain;
import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Skill;
import dev.skill.core.tree.Fingerprint;
import dev.skill.installer.InstallOptions;
import dev.skill.installer.Proposal;
import dev.skill.installer.Review;
import dev.skill.lockfile.Ancestry;
import dev.skill.operations.install.PolicyCheck;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Scans each skill as it is fetched, and judges the install by policy, then findings, then what an update gains. */
final class InstallReview implements Review {
    private static final int NAMES_SHOWN = 12;

    private final Session session;
    private final InstallOptions options;
    private final Map<String, Scan> scans = new ConcurrentHashMap<>();

    InstallReview(Session session, InstallOptions options) {
        this.session = session;
        this.options = options;
    }

    @Override
    public SortedSet<String> inspect(Skill skill, Fingerprint fingerprint) {
        Scan scan = Scanner.scan(skill);
        scans.put(fingerprint.hash(), scan);
        return scan.capabilities();
    }

    @Override
    public void approve(Proposal proposal) {
        if (InstallGate.hasPolicy(proposal.manifest())) {
            PolicyCheck.enforce(session.sources(), proposal, scans);
        }
        if (!proposal.incoming().isEmpty()) {
            new FindingCheck(session.output(), proposal.manifest()).enforce(proposal.incoming(), scans);
            confirm(Gain.between(proposal.before(), proposal.after(), proposal.manifest()), proposal);
        }
    }

    private void confirm(List<Gain> gains, Proposal proposal) {
        if (gains.isEmpty()) {
            return;
        }
        Output output = session.output();
        Ancestry ancestry = Ancestry.of(proposal.manifest(), proposal.after());
        output.message(Styled.yellow("This update can do more than what is installed:"));
        for (Gain gain : gains) {
            String now = gain.after().release().label();
            String from = gain.before()
                    .map(old -> old.release().label())
                    .filter(old -> !old.equals(now))
                    .map(old -> old + " -> ")
                    .orElse("");
            output.message(
                    " ",
                    Styled.bold(gain.after().name()),
                    " " + from + now + (gain.before().isEmpty() ? ", new" : "")
                            + ancestry.through(gain.after().name()));
            gain.capabilities().stream()
                    .collect(Collectors.groupingBy(Capabilities::kindOf, LinkedHashMap::new, Collectors.toList()))
                    .forEach((kind, some) -> output.message(
                            Styled.yellow("   + "),
                            Capabilities.describe(some, session.options().verbose() ? some.size() : NAMES_SHOWN)));
        }
        if (!options.dryRun() && !session.prompt().confirm("Allow it?")) {
            SkillException refusal = SkillException.refused(
                    "new-capabilities", "the update gains capabilities that were not allowed, so nothing was changed");
            gains.stream()
                    .filter(gain ->
                            gain.before().isPresent() && !gain.after().release().changesInPlace())
                    .limit(1)
                    .forEach(gain -> refusal.hint(
                            "see all that changes with ",
                            command("diff " + gain.after().name() + " "
                                    + gain.after()
                                            .release()
                                            .commit()
                                            .orElseGet(gain.after().release().version()::toString))));
            throw session.prompt().isInteractive() ? refusal : refusal.hint("allow it with `--yes`");
        }
    }
}
