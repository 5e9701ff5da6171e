package dev.skill.operations.install;

import dev.skill.audit.capability.Gain;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Ancestry;
import dev.skill.operations.Questions;
import java.util.List;

/** What an install asks, besides yes or no. */
public interface InstallQuestions extends Questions {
    /** Shows what an update can newly do, before the user is asked to allow it. A dry run only shows it. */
    void showGains(List<Gain> gains, Ancestry ancestry);

    /**
     * Asks which of a package's skills to install. Choosing none means all, so that its later skills arrive too.
     *
     * @param installed those that were chosen before, by name or path
     */
    List<String> chooseSkills(PackageName owner, List<FoundSkill> offered, List<String> installed);
}
