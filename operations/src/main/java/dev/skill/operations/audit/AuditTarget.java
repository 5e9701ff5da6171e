package dev.skill.operations.audit;

import dev.skill.core.skill.SkillName;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the user asked to have audited.
 *
 * @param text a package or skill of the project, a path, or a spec; none is the project
 * @param skills only these, by name or path; none is all
 * @param renames the names under which a package's skills would be installed
 */
public record AuditTarget(Optional<String> text, List<String> skills, Map<String, SkillName> renames) {
    public static final AuditTarget PROJECT = new AuditTarget(Optional.empty(), List.of(), Map.of());

    /** Whether it is everything that the project has, so that an acceptance that covers nothing is unused. */
    public boolean isWholeProject() {
        return text.isEmpty() && skills.isEmpty();
    }

    boolean chooses(String name, String path) {
        return skills.isEmpty() || skills.contains(name) || skills.contains(path) || skills.contains("*");
    }

    /** Whether it takes in a skill of the project. The owner is its package, and empty for a hand-written one. */
    boolean includes(String skill, String owner) {
        return chooses(skill, "")
                && text.map(name -> name.equals(skill) || name.equals(owner)).orElse(true);
    }
}
