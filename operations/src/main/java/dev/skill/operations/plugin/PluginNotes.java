package dev.skill.operations.plugin;

import dev.skill.core.Reporter;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import java.util.List;
import java.util.Optional;

/** Tells what of an install's plugins is left out, or goes by another name. */
public final class PluginNotes {
    private static final int NAMES_SHOWN = 6;

    private PluginNotes() {}

    /** What the agents cannot take is told only when a plugin or an agent is new. */
    public static void tell(Lock before, Lock after, boolean otherAgents, List<String> ofAgents, Reporter reporter) {
        boolean changed = otherAgents;
        for (LockedPackage locked : after.plugins()) {
            LockedComponents now = locked.components().orElseThrow();
            Optional<LockedComponents> old = before.get(locked.name()).flatMap(LockedPackage::components);
            if (!old.equals(locked.components())) {
                changed = true;
                now.notes().forEach(note -> reporter.warn("`" + locked.name() + "`: " + note));
                List<String> renamed = now.parts().stream()
                        .filter(part -> !SkillName.from(part.ownName()).equals(SkillName.from(part.name()))
                                && locked.requirement().selection().renames().values().stream()
                                        .noneMatch(given -> given.text().equals(part.name()))
                                && old.filter(earlier -> earlier.parts().contains(part))
                                        .isEmpty())
                        .map(part -> "the " + part.kind() + " `" + part.ownName() + "` is `" + part.name() + "`")
                        .toList();
                if (!renamed.isEmpty()) {
                    reporter.note("`" + locked.name() + "` shares names with others, so "
                            + Words.listed(renamed, NAMES_SHOWN));
                }
            }
        }
        if (changed) {
            ofAgents.stream().distinct().forEach(reporter::warn);
        }
    }
}
