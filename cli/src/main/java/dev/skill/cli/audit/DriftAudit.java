package dev.skill.cli.audit;

import dev.skill.audit.Severity;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.installer.Drift;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;

/** What {@code verify} finds, as findings. */
record DriftAudit(Session session, Manifest manifest, Lock lock, Evidence evidence) {
    private static final int NAMES_SHOWN = 6;

    /** {@code wanted} is as for {@link ProjectAudit#audit}. */
    void audit(BiPredicate<String, String> wanted) {
        Project project = session.project();
        Set<String> notInstalled = new TreeSet<>();
        for (Verifier.Problem problem : new Verifier(project, session.environment()).verify(manifest, lock)) {
            String skill = problem.skill().orElse("");
            SkillException error = problem.error();
            if (!wanted.test(
                    skill,
                    SkillName.from(skill)
                            .flatMap(lock::ownerOf)
                            .map(owner -> owner.name().text())
                            .orElse(""))) {
                continue;
            }
            if (!error.code().equals("modified")
                    && List.copyOf(problem.files().values()).equals(List.of(Drift.Kind.MISSING))) {
                notInstalled.add(skill);
            } else {
                String file = problem.files().isEmpty()
                        ? project.display(project.lockFile())
                        : problem.files().firstKey();
                evidence.findings.add(Audited.unacceptable(SupplyRules.DRIFT
                        .at(skill, file, 0, error.getMessage())
                        .withExcerpt(String.join("\n", error.details()))));
            }
        }
        if (!notInstalled.isEmpty()) {
            evidence.findings.add(Audited.unacceptable(SupplyRules.DRIFT
                    .at(
                            "",
                            project.display(project.lockFile()),
                            0,
                            "locked, but not installed or not linked: " + Words.quoted(notInstalled, NAMES_SHOWN))
                    .withSeverity(Severity.LOW)));
        }
    }
}
