package dev.skill.installer;

import static java.util.Objects.requireNonNull;

import dev.skill.core.Reporter;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.PathRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Plans the links, or copies, in agents' own folders. */
final class AgentEntries {
    private final Layout layout;
    private final Ownership ownership;
    private final Conflicts conflicts;
    private final boolean copiesAsked;
    private final boolean copies;
    private final Reporter reporter;
    private final Map<String, String> copied = new HashMap<>();

    /** @param copies whether new entries are copies, by choice or because links cannot be made */
    AgentEntries(
            Layout layout,
            Ownership ownership,
            Conflicts conflicts,
            boolean copiesAsked,
            boolean copies,
            Reporter reporter) {
        this.layout = layout;
        this.ownership = ownership;
        this.conflicts = conflicts;
        this.copiesAsked = copiesAsked;
        this.copies = copies;
        this.reporter = reporter;
    }

    /** The hand-written skills of which agents have copies, with their hashes. */
    Map<String, String> copied() {
        return copied;
    }

    /** The step that gives an agent a package's skill, if one is needed. */
    Optional<Step> place(Layout.AgentFolder folder, Placement.Folder skill) {
        String name = skill.owner();
        Path entry = folder.path().resolve(name);
        DiskEntry onDisk = ownership.inspect(entry);
        boolean linked = layout.isStoreLink(entry, onDisk);
        if ((linked && !copiesAsked) || (onDisk.holds(skill) && keepsCopies())) {
            return Optional.empty();
        }
        Step.Becomes becomes = copies
                ? new Step.Placed(new Placement.Folder(entry, name, skill.fingerprint(), skill.files()))
                : link(entry);
        if (linked || isDisposable(entry, onDisk)) {
            return Optional.of(new Step(entry, onDisk, becomes));
        }
        return conflicts.replace(entry, onDisk, wasCopied(folder, name, onDisk), becomes, name, backup(folder, name));
    }

    /** As {@link #place} for a working copy, which is live only through a link. */
    Optional<Step> placeLinked(Layout.AgentFolder folder, String name) {
        Path entry = folder.path().resolve(name);
        DiskEntry onDisk = ownership.inspect(entry);
        if (layout.isStoreLink(entry, onDisk)) {
            return Optional.empty();
        }
        return isDisposable(entry, onDisk)
                ? Optional.of(new Step(entry, onDisk, link(entry)))
                : conflicts.replace(
                        entry, onDisk, wasCopied(folder, name, onDisk), link(entry), name, backup(folder, name));
    }

    /** As {@link #place} for a skill that no package owns. That is a courtesy, so nothing is refused or displaced for it. */
    Optional<Step> placeHandWritten(Layout.AgentFolder folder, Path original) {
        String name = Folders.name(original);
        Path entry = folder.path().resolve(name);
        DiskEntry onDisk = ownership.inspect(entry);
        boolean linked = layout.isStoreLink(entry, onDisk);
        if (linked ? !copiesAsked : Folders.real(entry).equals(Folders.real(original))) {
            return Optional.empty();
        }
        Step.Becomes becomes = link(entry);
        if ((copies || onDisk instanceof DiskEntry.Folder)
                && DiskEntry.at(Folders.real(original), PathRules::isLitter) instanceof DiskEntry.Folder source) {
            FileTree plain = FileTree.of(source.files().files());
            Fingerprint fingerprint = Fingerprint.of(plain);
            if (copies || ownership.state().copied().containsKey(name)) {
                copied.put(name, fingerprint.hash());
            }
            if (onDisk.holds(fingerprint) && keepsCopies()) {
                return Optional.empty();
            }
            becomes = copies ? new Step.Placed(new Placement.Folder(entry, name, fingerprint, () -> plain)) : becomes;
        }
        if (linked
                || onDisk instanceof DiskEntry.Nothing
                || ownership.isUntouched(entry, onDisk)
                || isDisposable(entry, onDisk)) {
            return Optional.of(new Step(entry, onDisk, becomes));
        }
        reporter.warn("`" + layout.display(entry) + "` is not `"
                + layout.display(layout.store().resolve(name)) + "`; both are left as they are");
        return Optional.empty();
    }

    /** The steps that move the user's skill into the store. Its old place gets a link, or else stays as the agent's copy. */
    List<Step> adopt(Path entry) {
        String name = Folders.name(entry);
        Step stored = new Step(layout.store().resolve(name), new DiskEntry.Nothing(), new Step.CopyOf(entry));
        if (copies) {
            copied.put(name, ownership.inspect(entry).digest());
            return List.of(stored);
        }
        return List.of(stored, new Step(entry, DiskEntry.at(entry), link(entry)));
    }

    /** The steps that take our entries out of the folder, but for those that {@code stay}. */
    List<Step> sweep(Layout.AgentFolder folder, Predicate<String> stay) {
        List<Step> steps = new ArrayList<>();
        for (Path entry : Folders.list(folder.path())) {
            String name = Folders.name(entry);
            boolean known =
                    ownership.wasInstalled(name) || ownership.state().copied().containsKey(name);
            if (stay.test(name) || !(known || Folders.isLink(entry))) {
                continue;
            }
            DiskEntry onDisk = ownership.inspect(entry);
            // A link to a folder of the store that is no skill is the user's.
            boolean ourLink = layout.isStoreLink(entry, onDisk)
                    && (known || !Files.exists(entry) || Files.exists(entry.resolve(SkillDocument.FILE)));
            if (ourLink || isDisposable(entry, onDisk)) {
                steps.add(new Step(entry, onDisk, new Step.Absent()));
            } else if (ownership.isUntouched(entry, onDisk) || wasCopied(folder, name, onDisk)) {
                conflicts
                        .replace(entry, onDisk, true, new Step.Absent(), name, backup(folder, name))
                        .ifPresent(steps::add);
            }
        }
        return steps;
    }

    private boolean isDisposable(Path entry, DiskEntry onDisk) {
        return layout.isFlattenedLink(entry, onDisk) || ownership.isCopyOfHandWritten(Folders.name(entry), onDisk);
    }

    private boolean keepsCopies() {
        return copies || !ownership.state().copiesAsked();
    }

    private boolean wasCopied(Layout.AgentFolder folder, String name, DiskEntry onDisk) {
        LocalState state = ownership.state();
        return onDisk instanceof DiskEntry.Folder
                && state.copiesAsked()
                && state.agents().contains(folder.agent())
                && state.skills().containsKey(name);
    }

    private Step.Becomes link(Path entry) {
        String name = Folders.name(entry);
        return new Step.Placed(
                new Placement.Link(entry, name, layout.linkTarget(requireNonNull(entry.getParent()), name)));
    }

    private String backup(Layout.AgentFolder folder, String name) {
        return layout.backupName(folder.agent() + "." + name);
    }
}
