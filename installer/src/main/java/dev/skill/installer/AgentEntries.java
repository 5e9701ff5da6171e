package dev.skill.installer;

import dev.skill.core.Reporter;
import dev.skill.core.files.Folders;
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
import java.util.function.Supplier;

/** Plans the links, or copies, in agents' own folders. */
final class AgentEntries {
    private final Layout layout;
    private final Ownership ownership;
    private final Conflicts conflicts;
    private final LinkSettings links;
    private final Reporter reporter;
    private final Map<String, String> copied = new HashMap<>();

    AgentEntries(Layout layout, Ownership ownership, Conflicts conflicts, LinkSettings links, Reporter reporter) {
        this.layout = layout;
        this.ownership = ownership;
        this.conflicts = conflicts;
        this.links = links;
        this.reporter = reporter;
    }

    /** The hand-written skills of which agents have copies, with their hashes. */
    Map<String, String> copied() {
        return copied;
    }

    /** The step that gives an agent a package's skill, if one is needed. */
    Optional<Step> place(Layout.AgentFolder folder, String name, Fingerprint expected, Supplier<Step.Becomes> content) {
        Path entry = folder.path().resolve(name);
        DiskEntry onDisk = ownership.inspect(entry);
        boolean linked = layout.isStoreLink(entry, onDisk);
        if ((linked && !links.copiesAsked()) || (onDisk.holds(expected) && keepsCopies())) {
            return Optional.empty();
        }
        Step.Becomes becomes = links.copies() ? content.get() : link(folder, name);
        if (linked || isDisposable(entry, onDisk)) {
            return Optional.of(new Step(entry, becomes, Optional.empty()));
        }
        return conflicts.replace(entry, onDisk, wasCopied(folder, name, onDisk), becomes, folder.agent() + "." + name);
    }

    /** As {@link #place} for a skill that no package owns. That is a courtesy, so nothing is refused or displaced for it. */
    Optional<Step> placeHandWritten(Layout.AgentFolder folder, String name) {
        Path entry = folder.path().resolve(name);
        Path original = layout.store().resolve(name);
        DiskEntry onDisk = ownership.inspect(entry);
        boolean linked = layout.isStoreLink(entry, onDisk);
        if (linked ? !links.copiesAsked() : Folders.real(entry).equals(Folders.real(original))) {
            return Optional.empty();
        }
        Step.Becomes becomes = link(folder, name);
        if ((links.copies() || onDisk instanceof DiskEntry.Folder)
                && DiskEntry.at(Folders.real(original), PathRules::isLitter) instanceof DiskEntry.Folder source) {
            FileTree plain = FileTree.of(source.files().files());
            Fingerprint fingerprint = Fingerprint.of(plain);
            if (links.copies() || ownership.state().copied().containsKey(name)) {
                copied.put(name, fingerprint.hash());
            }
            if (onDisk.holds(fingerprint) && keepsCopies()) {
                return Optional.empty();
            }
            becomes = links.copies() ? new Step.Copy(plain) : becomes;
        }
        if (linked
                || onDisk instanceof DiskEntry.Nothing
                || ownership.isUntouched(name, onDisk)
                || isDisposable(entry, onDisk)) {
            return Optional.of(new Step(entry, becomes, Optional.empty()));
        }
        reporter.warn(
                "`" + layout.display(entry) + "` is not `" + layout.display(original) + "`; both are left as they are");
        return Optional.empty();
    }

    /** The steps that take our entries out of the folder, but for those that {@code stay}. */
    List<Step> sweep(Layout.AgentFolder folder, Predicate<String> stay) {
        List<Step> steps = new ArrayList<>();
        for (Path entry : Folders.list(folder.path())) {
            String name = Folders.name(entry);
            boolean known = ownership.installed().contains(name)
                    || ownership.state().copied().containsKey(name);
            if (stay.test(name) || !(known || Files.isSymbolicLink(entry))) {
                continue;
            }
            DiskEntry onDisk = ownership.inspect(entry);
            // A link to a folder of the store that is no skill is the user's.
            boolean ourLink = layout.isStoreLink(entry, onDisk)
                    && (known || !Files.exists(entry) || Files.exists(entry.resolve(SkillDocument.FILE)));
            if (ourLink || isDisposable(entry, onDisk)) {
                steps.add(new Step(entry, new Step.Absent(), Optional.empty()));
            } else if (ownership.isUntouched(name, onDisk) || wasCopied(folder, name, onDisk)) {
                conflicts
                        .replace(entry, onDisk, true, new Step.Absent(), folder.agent() + "." + name)
                        .ifPresent(steps::add);
            }
        }
        return steps;
    }

    private boolean isDisposable(Path entry, DiskEntry onDisk) {
        return onDisk instanceof DiskEntry.Other
                ? layout.isFlattenedLink(entry)
                : ownership.isCopyOfHandWritten(Folders.name(entry), onDisk);
    }

    private boolean keepsCopies() {
        return links.copies() || !ownership.state().copiesAsked();
    }

    private boolean wasCopied(Layout.AgentFolder folder, String name, DiskEntry onDisk) {
        LocalState state = ownership.state();
        return onDisk instanceof DiskEntry.Folder
                && state.copiesAsked()
                && state.agents().contains(folder.agent())
                && state.skills().containsKey(name);
    }

    private Step.Becomes link(Layout.AgentFolder folder, String name) {
        return new Step.Link(layout.linkTarget(folder.path(), name));
    }
}
