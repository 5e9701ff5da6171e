package dev.skill.audit.accept;

import dev.skill.audit.Finding;

/**
 * A finding, and exactly what it is about.
 *
 * @param content what an acceptance is bound to, such as a skill's tree hash; empty if the finding cannot be accepted
 * @param ownContent another hash whose acceptance covers the finding, as {@link Subject} explains
 */
public record Audited(Finding finding, String content, String ownContent) {
    public Audited(Finding finding, String content) {
        this(finding, content, content);
    }
}
