package dev.skill.operations.project;

import dev.skill.core.Environment;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** The ways in which a project's skills depart from their packages. */
public final class SkillMarks {
    /** One such way. */
    public enum Mark {
        EDITED,
        PATCHED,
        LINKED,
        DISABLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final PersonalChoices choices;
    private final Set<String> disabled;
    private final Set<String> edited;
    private final Set<String> patched = new HashSet<>();

    public SkillMarks(Project project, Environment environment, Lock lock) {
        choices = PersonalChoices.read(project, environment);
        disabled = choices.disabledSkills(lock);
        lock.skills().forEach((name, skill) -> skill.patch().ifPresent(any -> patched.add(name.text())));
        edited = new Verifier(project, environment).edited(lock);
    }

    public PersonalChoices choices() {
        return choices;
    }

    public Set<Mark> of(String skill) {
        Set<Mark> marks = EnumSet.noneOf(Mark.class);
        if (edited.contains(skill)) {
            marks.add(Mark.EDITED);
        }
        if (patched.contains(skill)) {
            marks.add(Mark.PATCHED);
        }
        if (choices.links().containsKey(skill)) {
            marks.add(Mark.LINKED);
        }
        if (disabled.contains(skill)) {
            marks.add(Mark.DISABLED);
        }
        return marks;
    }
}
