package dev.skill.operations.install;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import dev.skill.lockfile.Selection;
import dev.skill.lockfile.SkillCatalog;
import dev.skill.resolver.Source;
import java.util.List;

/** The skills that a package has gained upstream, and that a project which chose from a list would never hear of. */
public final class NewSkills {
    private static final int SHOWN = 6;

    private NewSkills() {}

    /** It is a courtesy, so it gives none where either release cannot be read. */
    public static List<SkillName> between(LockedPackage locked, Release newer, Source source, Limits limits) {
        if (locked.requirement().selection().standard() || newer.changesInPlace() || newer.isSameAs(locked.release())) {
            return List.of();
        }
        try {
            List<SkillName> before = offered(locked, locked.release(), source, limits);
            return offered(locked, newer, source, limits).stream()
                    .filter(name -> !before.contains(name))
                    .toList();
        } catch (SkillException e) {
            return List.of();
        }
    }

    /** Tells of those that an install has passed over. */
    static void mention(Proposal proposal, Source source, Limits limits, Reporter reporter) {
        for (LockedPackage now : proposal.after().packages().values()) {
            Selection selection = now.requirement().selection();
            List<SkillName> names = proposal
                    .before()
                    .get(now.name())
                    .filter(old -> !selection.standard())
                    .map(old -> between(old, now.release(), source, limits))
                    .orElse(List.of())
                    .stream()
                    .filter(name -> !now.skills().containsKey(name)
                            && !selection.named().contains(name.text()))
                    .toList();
            if (!names.isEmpty()) {
                reporter.hint(
                        "`" + now.name() + "` has new skills, " + Words.quoted(names, SHOWN) + "; take one with ",
                        command("install "
                                + Words.forShell(now.requirement().specs().first()) + " --skill " + names.get(0)));
            }
        }
    }

    private static List<SkillName> offered(LockedPackage locked, Release release, Source source, Limits limits) {
        return SkillCatalog.of(source.fetch(release).files(), locked.name(), limits).standard(warning -> {}).stream()
                .map(FoundSkill::name)
                .toList();
    }
}
