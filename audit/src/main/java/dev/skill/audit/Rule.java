package dev.skill.audit;

import dev.skill.core.text.Message;

/**
 * What is looked for.
 *
 * @param id stable, in lowercase with hyphens: scripts and manifests name it
 * @param severity what a finding has unless its circumstances say otherwise
 * @param reason why it matters, as a sentence
 * @param remedy what to do, worded to follow "hint: "
 */
public record Rule(String id, Severity severity, String reason, Message remedy) {
    public Rule(String id, Severity severity, String reason, String remedy) {
        this(id, severity, reason, Message.of(remedy));
    }

    /** A finding of this rule's own severity. */
    public Finding at(String skill, String file, int line, String message) {
        return new Finding(this, severity, skill, file, line, message, "");
    }
}
