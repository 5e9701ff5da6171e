package dev.skill.operations.audit;

import dev.skill.audit.Severity;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.installer.Drift;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.plugin.ComponentFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What {@code verify} finds, as findings. */
record DriftAudit(Project project, Environment environment, Manifest manifest, Lock lock, Evidence evidence) {
    private static final int NAMES_SHOWN = 6;

    void audit(AuditTarget target) {
        Map<String, String> owners = new HashMap<>();
        lock.packages()
                .forEach((name, locked) ->
                        locked.skills().keySet().forEach(skill -> owners.putIfAbsent(skill.text(), name.text())));
        Set<String> notInstalled = new TreeSet<>();
        List<Verifier.Problem> problems = new ArrayList<>(new Verifier(project, environment).verify(manifest, lock));
        if (!lock.plugins().isEmpty()) {
            problems.addAll(new ComponentFiles(project, environment, Limits.STANDARD).verify(manifest, lock, false));
        }
        for (Verifier.Problem problem : problems) {
            String skill = problem.skill().orElse("");
            SkillException error = problem.error();
            if (!target.includes(skill, owners.getOrDefault(skill, skill))) {
                continue;
            }
            if (!error.code().equals("modified")
                    && List.copyOf(problem.files().values()).equals(List.of(Drift.Kind.MISSING))) {
                notInstalled.add(skill);
            } else {
                String file = problem.files().isEmpty()
                        ? project.display(project.lockFile())
                        : problem.files().firstKey();
                evidence.addUnacceptable(SupplyRules.DRIFT
                        .at(skill, file, 0, error.getMessage())
                        .withExcerpt(String.join("\n", error.details())));
            }
        }
        if (!notInstalled.isEmpty()) {
            evidence.addUnacceptable(SupplyRules.DRIFT
                    .at(
                            "",
                            project.display(project.lockFile()),
                            0,
                            "locked, but not installed or not linked: " + Words.quoted(notInstalled, NAMES_SHOWN))
                    .withSeverity(Severity.LOW));
        }
    }
}
