package dev.skill.cli.audit;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.Rule;
import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.content.ContentRules;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.stream.Stream;

/** Records in the manifest that the present findings of one rule were read, and why they may stay. */
final class Accept {
    private Accept() {}

    static void run(Session session, String rule, AuditTarget target, String reason) {
        List<String> known = Stream.concat(ContentRules.all().stream(), SupplyRules.all().stream())
                .map(Rule::id)
                .toList();
        if (!known.contains(rule)) {
            throw SkillException.usage("there is no rule `" + rule + "`")
                    .hint(Words.didYouMean(rule, known)
                            .orElse("a finding shows its rule in brackets, as in `high[reverse-shell]`"));
        }
        Evidence evidence = target.audit();
        List<Audited> found = evidence.findings.stream()
                .filter(audited -> audited.finding().rule().id().equals(rule))
                .toList();
        if (found.isEmpty()) {
            throw SkillException.refused(
                            "no-finding",
                            "there is no `" + rule + "` finding in "
                                    + target.text()
                                            .map(text -> "`" + text + "`")
                                            .orElse("the project"))
                    .withDetails(evidence.gaps.stream()
                            .map(gap -> "not checked: " + gap)
                            .toList())
                    .hint("see the findings with ", command("audit"));
        }
        if (found.stream().anyMatch(audited -> audited.content().isEmpty())) {
            throw SkillException.refused("not-acceptable", "a `" + rule + "` finding cannot be accepted")
                    .hint(found.get(0).finding().rule().remedy());
        }
        List<Acceptances.Acceptance> added = found.stream()
                .map(audited ->
                        new Acceptances.Acceptance(rule, audited.finding().skill(), audited.content(), reason))
                .distinct()
                .toList();
        Project project = session.project();
        session.rewrite(project.manifestFile(), () -> {
            Manifest manifest = project.manifestOrEmpty();
            for (Acceptances.Acceptance acceptance : added) {
                manifest = Acceptances.add(manifest, acceptance);
            }
            return manifest.text();
        });
        Output output = session.output();
        if (output.wantsJson()) {
            ObjectNode json = Json.object();
            json.putArray("accepted")
                    .addAll(added.stream().map(Acceptances.Acceptance::toJson).toList());
            output.json(json);
        }
        found.forEach(audited -> output.status(
                "  " + audited.finding().place() + "  " + audited.finding().message()));
        output.status(
                Styled.green("Accepted"),
                " " + Words.count(found.size(), "finding") + " of `" + rule + "` in `"
                        + project.display(project.manifestFile()) + "`, until the content changes");
    }
}
