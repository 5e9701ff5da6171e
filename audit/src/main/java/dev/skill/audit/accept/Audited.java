package dev.skill.audit.accept;

import dev.skill.audit.Finding;

/**
 * A finding, and exactly what it is about.
 *
 * @param content what an acceptance is bound to, such as a skill's tree hash; empty if the finding cannot be accepted
 */
public record Audited(Finding finding, String content) {}
