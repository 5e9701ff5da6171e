package dev.skill.installer;

import dev.skill.core.files.Folders;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.PathRules;
import dev.skill.lockfile.Lock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Tells what we wrote, and may therefore replace, from what the user did. */
final class Ownership {
    private final Map<String, List<Fingerprint>> known = new HashMap<>();
    private final SortedSet<String> installed = new TreeSet<>();
    private final LocalState state;

    Ownership(List<Lock> before, Lock after, LocalState state) {
        this.state = state;
        before.forEach(this::learn);
        installed.addAll(known.keySet());
        installed.addAll(state.skills().keySet());
        learn(after);
    }

    private void learn(Lock lock) {
        lock.skills()
                .forEach((name, skill) -> known.computeIfAbsent(name.text(), key -> new ArrayList<>())
                        .add(skill.fingerprint()));
    }

    LocalState state() {
        return state;
    }

    /** The skills that an earlier install put into the store. */
    SortedSet<String> installed() {
        return installed;
    }

    DiskEntry inspect(Path path) {
        List<Fingerprint> versions = versionsOf(Folders.name(path));
        return DiskEntry.at(
                path,
                file -> PathRules.isLitter(file) && versions.stream().allMatch(version -> version.isLitter(file)));
    }

    /** Whether every byte of the folder is a package's, so that nothing is lost with it. */
    boolean isUntouched(String name, DiskEntry onDisk) {
        if (!(onDisk instanceof DiskEntry.Folder folder)) {
            return false;
        }
        return folder.fingerprint().hash().equals(state.skills().get(name))
                || versionsOf(name).stream()
                        .anyMatch(version ->
                                !Drift.between(version, folder.fingerprint()).holdsEdits());
    }

    /** Whether an agent's entry is the copy that we made of a hand-written skill. The original has the same hash, and is the user's. */
    boolean isCopyOfHandWritten(String name, DiskEntry entry) {
        return entry instanceof DiskEntry.Folder folder
                && folder.fingerprint().hash().equals(state.copied().get(name));
    }

    /** What the user changed, where a lock can tell. */
    List<String> edits(String name, DiskEntry onDisk, String displayed) {
        String last = state.skills().get(name);
        return versionsOf(name).stream()
                .filter(version -> installed.contains(name)
                        && (last == null || version.hash().equals(last)))
                .findFirst()
                .filter(version -> onDisk instanceof DiskEntry.Folder)
                .map(version -> Drift.between(version, ((DiskEntry.Folder) onDisk).fingerprint())
                        .lines(displayed))
                .orElse(List.of(displayed));
    }

    private List<Fingerprint> versionsOf(String name) {
        return known.getOrDefault(name, List.of());
    }
}
