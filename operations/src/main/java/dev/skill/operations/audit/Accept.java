package dev.skill.operations.audit;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.accept.Audited;
import dev.skill.client.Sources;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.installer.Installer;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.util.List;

/** Records in the manifest that the present findings of one rule were read, and why they may stay. */
public record Accept(Project project, Sources sources) {
    /** The findings, and the entries of the manifest that now cover them. */
    public record Result(List<Finding> findings, List<Acceptances.Acceptance> added) {
        public ResultJson toJson() {
            return new ResultJson().add("accepted", added, Acceptances.Acceptance::toJson);
        }
    }

    public Result run(String rule, AuditTarget target, String reason) {
        List<String> known = Audit.rules().stream().map(Rule::id).toList();
        if (!known.contains(rule)) {
            throw SkillException.usage("there is no rule `" + rule + "`")
                    .hint(Words.didYouMean(rule, known)
                            .orElse("a finding shows its rule in brackets, as in `high[reverse-shell]`"));
        }
        Evidence evidence = new Audit(project, sources).gather(target);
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
        new Installer(project, sources.environment(), sources.reporter())
                .rewrite(project.top().manifestFile(), () -> {
                    Manifest manifest = project.top().manifestOrEmpty();
                    for (Acceptances.Acceptance acceptance : added) {
                        manifest = Acceptances.add(manifest, acceptance);
                    }
                    return manifest.text();
                });
        return new Result(found.stream().map(Audited::finding).toList(), added);
    }
}
