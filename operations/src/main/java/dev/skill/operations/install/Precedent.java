package dev.skill.operations.install;

import dev.skill.agents.Agent;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Namesakes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What a project has settled already about a package whose skills are chosen anew.
 *
 * @param stays whether the release is the one that {@code earlier} locks
 */
public record Precedent(List<Agent> agents, Optional<LockedPackage> earlier, boolean stays) {
    public static final Precedent NONE = new Precedent(List.of(), Optional.empty(), false);

    /** To read a package as it is locked. */
    public static Precedent keeping(LockedPackage locked) {
        return new Precedent(List.of(), Optional.of(locked), true);
    }

    /** A skill keeps its name through an update, while the choice among builds is made again. */
    public Namesakes namesakes() {
        Map<String, SkillName> names = names();
        if (!stays) {
            names.keySet().removeIf(path -> Namesakes.buildFolder(path).isPresent());
        }
        return new Namesakes(agents, names);
    }

    /** Whether the skill was locked without a repair of references that it needed even then, and so must stay without. */
    boolean predatesRepair(Skill plain, Function<Set<String>, Skill> repair) {
        Optional<LockedSkill> locked = earlier.filter(any -> stays)
                .map(owner -> owner.skills().get(plain.name()))
                .filter(skill ->
                        skill.path().equals(plain.path()) && !skill.repairs().contains(Repair.REFERENCES));
        try {
            return locked.isPresent()
                    && repair.apply(locked.get().ties().lacks()).repairs().contains(Repair.REFERENCES);
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return true;
        }
    }

    /** Of the locked skills, by their folders. */
    Map<String, SkillName> names() {
        Map<String, SkillName> names = new HashMap<>();
        earlier.ifPresent(owner -> owner.skills().forEach((name, skill) -> names.put(skill.path(), name)));
        return names;
    }
}
