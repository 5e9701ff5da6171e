package dev.skill.server.ui;

import dev.skill.audit.capability.Gain;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Ancestry;
import dev.skill.operations.install.InstallQuestions;
import java.util.List;
import java.util.Optional;

/** Answers an operation's questions as the page has; one that it has not answered yet is kept, for it to ask. */
final class PageAnswers implements InstallQuestions {
    private final boolean agreed;
    private Optional<String> open = Optional.empty();

    PageAnswers(boolean agreed) {
        this.agreed = agreed;
    }

    Optional<String> open() {
        return open;
    }

    @Override
    public boolean isInteractive() {
        return false;
    }

    @Override
    public boolean confirm(String question) {
        open = agreed ? Optional.empty() : Optional.of(question);
        return agreed;
    }

    @Override
    public void showGains(List<Gain> gains, Ancestry ancestry) {}

    @Override
    public List<String> chooseSkills(PackageName owner, List<FoundSkill> offered, List<String> installed) {
        return installed;
    }
}
