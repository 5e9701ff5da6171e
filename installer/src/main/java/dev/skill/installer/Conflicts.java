package dev.skill.installer;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.placement.Placement;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Decides what happens to the user's own files where an install needs their place, and refuses with all of them at once. */
final class Conflicts {
    private static final int MOST_LINES = 20;

    private final PlanRequest request;
    private final Ownership ownership;
    private final Layout layout;
    private final Reporter reporter;
    private final SortedSet<String> edited = new TreeSet<>();
    private final List<String> foreign = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    Conflicts(PlanRequest request, Ownership ownership, Layout layout, Reporter reporter) {
        this.request = request;
        this.ownership = ownership;
        this.layout = layout;
        this.reporter = reporter;
    }

    /**
     * The step that changes the path, unless the user's files there are to stay.
     *
     * @param ours whether an install wrote what is there, as opposed to the user
     */
    Optional<Step> replace(
            Path path, DiskEntry onDisk, boolean ours, Step.Becomes becomes, String owner, String backupName) {
        if (onDisk instanceof DiskEntry.Nothing || ownership.isUntouched(path, onDisk)) {
            // The user's own files move on into a new folder. With anything else in its place they must be saved.
            boolean saves = !onDisk.usersOwn().isEmpty()
                    && !(becomes instanceof Step.Placed placed && placed.placement() instanceof Placement.Folder);
            return Optional.of(
                    new Step(path, onDisk, becomes, Optional.of(backupName).filter(name -> saves)));
        }
        OnEdit choice = ours ? choiceFor(owner) : request.onEdit();
        if (choice == OnEdit.BACK_UP) {
            return Optional.of(new Step(path, onDisk, becomes, Optional.of(backupName)));
        }
        if (choice == OnEdit.KEEP) {
            reporter.warn("`" + layout.display(path) + "` differs from its source, and is kept as it is");
        } else if (ours) {
            edited.add(owner);
            lines.addAll(ownership.edits(path, onDisk));
        } else {
            foreign.add(layout.display(path));
        }
        return Optional.empty();
    }

    /** Whether a block that the user has edited gives way, for which its file needs a backup. */
    boolean replaceEdited(Placement.Block block) {
        String where = "the block `" + block.name() + "` in `" + layout.display(block.path()) + "`";
        OnEdit choice = choiceFor(block.owner());
        if (choice == OnEdit.KEEP) {
            reporter.warn(where + " differs from its source, and is kept as it is");
        } else if (choice == OnEdit.REFUSE) {
            edited.add(block.owner());
            lines.add(where);
        }
        return choice == OnEdit.BACK_UP;
    }

    private OnEdit choiceFor(String owner) {
        return request.bystanders().contains(owner) ? OnEdit.KEEP : request.onEdit();
    }

    void requireNone() {
        if (!foreign.isEmpty()) {
            throw SkillException.refused(
                            "in-the-way",
                            Words.quoted(foreign, 5) + (foreign.size() == 1 ? " is" : " are")
                                    + " not from `skill`, and would be overwritten")
                    .withDetails(Words.first(lines, MOST_LINES))
                    .hint(
                            "install under another name with `--as`, or move it away; `--force` replaces it and saves a backup");
        }
        if (!edited.isEmpty()) {
            throw SkillException.refused(
                            "modified",
                            Words.quoted(edited, 5) + (edited.size() == 1 ? " has" : " have")
                                    + " local edits that would be lost")
                    .withDetails(Words.first(lines, MOST_LINES))
                    .hint(
                            "see them with ",
                            command("diff " + edited.first()),
                            ", or go on with `--force`, which saves a backup")
                    .hint("to keep them, for the team and across updates, run ", command("patch " + edited.first()));
        }
    }
}
