package dev.skill.installer;

import static dev.skill.core.text.Message.command;

import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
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

    /** What to do where the user's files are in a skill's place; {@code edited} is whether an install wrote them first. */
    interface Rule {
        OnEdit of(String skill, boolean edited);
    }

    private final Rule onEdit;
    private final Ownership ownership;
    private final Layout layout;
    private final Reporter reporter;
    private final SortedSet<String> edited = new TreeSet<>();
    private final List<String> foreign = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    Conflicts(Rule onEdit, Ownership ownership, Layout layout, Reporter reporter) {
        this.onEdit = onEdit;
        this.ownership = ownership;
        this.layout = layout;
        this.reporter = reporter;
    }

    /**
     * The step that changes the path, unless the user's files there are to stay.
     *
     * @param ours whether an install wrote what is there, as opposed to the user
     */
    Optional<Step> replace(Path path, DiskEntry onDisk, boolean ours, Step.Becomes becomes, String backupName) {
        String name = Folders.name(path);
        if (onDisk instanceof DiskEntry.Nothing || ownership.isUntouched(name, onDisk)) {
            return Optional.of(new Step(path, becomes, Optional.empty()));
        }
        OnEdit choice = onEdit.of(name, ours);
        if (choice == OnEdit.BACK_UP) {
            return Optional.of(new Step(path, becomes, Optional.of(backupName)));
        }
        if (choice == OnEdit.KEEP) {
            reporter.warn("`" + layout.display(path) + "` differs from its source, and is kept as it is");
        } else if (ours) {
            edited.add(name);
            lines.addAll(ownership.edits(name, onDisk, layout.display(path)));
        } else {
            foreign.add(layout.display(path));
        }
        return Optional.empty();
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
                    .hint("to keep them, save that diff to a file, and after `--force` give the file to `git apply`");
        }
    }
}
