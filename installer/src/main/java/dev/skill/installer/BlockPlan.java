package dev.skill.installer;

import dev.skill.core.placement.MarkedText;
import dev.skill.core.placement.Placement;
import dev.skill.installer.settings.SettingsPlan;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plans the marked blocks in the user's Markdown. An edit within one is treated as an edit to a skill is. */
final class BlockPlan {
    private final SettingsPlan settings;
    private final Conflicts conflicts;
    private final Set<Path> backedUp = new HashSet<>();

    BlockPlan(SettingsPlan settings, Conflicts conflicts) {
        this.settings = settings;
        this.conflicts = conflicts;
    }

    static List<Placement.Block> among(Stream<Placement> placements) {
        return placements
                .filter(Placement.Block.class::isInstance)
                .map(Placement.Block.class::cast)
                .toList();
    }

    /** Returns the files of which a backup must be saved. */
    Set<Path> plan(List<Placement.Block> former, List<Placement.Block> wanted) {
        for (Placement.Block old : former) {
            boolean stays = wanted.stream()
                    .anyMatch(block ->
                            block.path().equals(old.path()) && block.name().equals(old.name()));
            if (!stays && mayReplace(old)) {
                settings.remove(old);
            }
        }
        for (Placement.Block block : wanted) {
            if (settings.holds(block) || mayReplace(block)) {
                settings.place(block);
            }
        }
        conflicts.requireNone();
        return backedUp;
    }

    private boolean mayReplace(Placement.Block block) {
        Optional<MarkedText.Found> found = settings.marked(block).find(block.name());
        if (found.filter(MarkedText.Found::edited).isEmpty()) {
            return true;
        }
        boolean replaced = conflicts.replaceEdited(found.get().block());
        if (replaced) {
            backedUp.add(block.path());
        }
        return replaced;
    }
}
