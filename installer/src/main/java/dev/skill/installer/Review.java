package dev.skill.installer;

import dev.skill.core.skill.Skill;
import dev.skill.core.tree.Fingerprint;
import java.util.SortedSet;
import java.util.TreeSet;

/** Judges an install before anything reaches an agent's folder. */
public interface Review {
    /** Lets everything through, and finds no capabilities. */
    Review NONE = proposal -> {};

    /** What the skill can do, for the lock. Called from several threads, once for each skill that is fetched. */
    default SortedSet<String> inspect(Skill skill, Fingerprint fingerprint) {
        return new TreeSet<>();
    }

    /** Throws to refuse. Called for every install, also a dry run and one that changes nothing. */
    void approve(Proposal proposal);

    /** Called once it is certain that the files will be written, and before any is. */
    default void beforeApplying(Proposal proposal) {}
}
