package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.capability.Gain;
import dev.skill.core.SkillException;
import dev.skill.lockfile.Ancestry;
import dev.skill.lockfile.Release;
import java.util.List;

/** Has the user allow what an update can do that the installed release could not. */
final class GainCheck {
    private GainCheck() {}

    static void confirm(Proposal proposal, InstallQuestions questions, boolean dryRun) {
        List<Gain> gains = Gain.between(proposal.before(), proposal.after(), proposal.manifest());
        if (gains.isEmpty()) {
            return;
        }
        questions.showGains(gains, Ancestry.of(proposal.manifest(), proposal.after()));
        if (dryRun || questions.confirm("Allow it?")) {
            return;
        }
        SkillException refusal = SkillException.refused(
                "new-capabilities", "the update gains capabilities that were not allowed, so nothing was changed");
        for (Gain gain : gains) {
            Release release = gain.after().release();
            if (gain.before().isPresent() && !release.changesInPlace()) {
                String target = release.commit().orElseGet(release.version()::toString);
                refusal.hint(
                        "see all that changes with ",
                        command("diff " + gain.after().name() + " " + target));
                break;
            }
        }
        throw questions.isInteractive() ? refusal : refusal.hint("allow it with `--yes`");
    }
}
