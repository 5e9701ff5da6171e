package dev.skill.audit.lint;

import dev.skill.agents.Agent;
import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Collects what is found in one skill. Files are named from the skill's folder. */
final class FindingCollector {
    private final String mainFile;
    private final List<Finding> findings = new ArrayList<>();
    private final List<Rejection> rejections = new ArrayList<>();

    FindingCollector(String mainFile) {
        this.mainFile = mainFile;
    }

    void add(Rule rule, int line, String message) {
        add(rule, rule.severity(), mainFile, line, message);
    }

    void addIn(String file, Rule rule, int line, String message) {
        add(rule, rule.severity(), file, line, message);
    }

    void add(Rule rule, Severity severity, int line, String message) {
        add(rule, severity, mainFile, line, message);
    }

    void add(Rule rule, Severity severity, String file, int line, String message) {
        findings.add(rule.at("", file, line, message).withSeverity(severity));
    }

    void add(Rule rule, int line, String message, LoadFailure flaw) {
        List<Agent> agents = flaw.rejectedBy();
        agents.forEach(agent -> rejections.add(new Rejection(agent, message)));
        String names = agents.stream().map(Agent::displayName).collect(Collectors.joining(", "));
        add(rule, line, agents.isEmpty() ? message : message + "; " + names + " will not load the skill");
    }

    List<Finding> findings(String skill) {
        return findings.stream()
                .distinct()
                .map(found -> found.rule()
                        .at(skill, found.file(), found.line(), found.message())
                        .withSeverity(found.severity()))
                .toList();
    }

    List<Rejection> rejections() {
        return List.copyOf(rejections);
    }
}
