package dev.skill.installer;

import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.PathRules;
import dev.skill.lockfile.Lock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells what we wrote, and may therefore replace, from what the user did. */
final class Ownership {
    private final Layout layout;
    private final LocalState state;
    private final Map<Path, Content> rewritten;
    private final Set<Path> paths = new HashSet<>();
    /** A skill is known by its name, since agents' folders may hold copies of it. */
    private final Map<String, List<Fingerprint>> skills = new HashMap<>();

    private final Map<Path, List<Fingerprint>> folders = new HashMap<>();
    private final Map<Path, List<LocalState.Placed>> placed = new HashMap<>();

    /** @param rewritten files that count as having this content already */
    Ownership(Layout layout, PlanRequest request, LocalState state, Map<Path, Content> rewritten) {
        this.layout = layout;
        this.state = state;
        this.rewritten = rewritten;
        request.before().forEach(this::learn);
        request.former().forEach(this::learn);
        state.placements().forEach((text, record) -> {
            // A cloned repository could bring a record of its own making.
            Path path = layout.root().resolve(text).normalize();
            if (layout.isManaged(path)) {
                add(placed, path, record);
            }
        });
        paths.addAll(placed.keySet());
        skills.keySet().forEach(name -> paths.add(layout.store().resolve(name)));
        state.skills().keySet().forEach(name -> paths.add(layout.store().resolve(name)));
        learn(request.after());
        request.placements().forEach(this::learn);
    }

    private void learn(Lock lock) {
        lock.skills().forEach((name, skill) -> add(skills, name.text(), skill.fingerprint()));
    }

    private void learn(Placement placement) {
        if (!placement.isEntry()) {
            Path path = layout.placeOf(placement);
            add(placed, path, new LocalState.Placed(placement.owner(), placement.digest()));
            if (placement instanceof Placement.Folder folder) {
                add(folders, path, folder.fingerprint());
            }
        }
    }

    private static <K, V> void add(Map<K, List<V>> lists, K key, V value) {
        lists.computeIfAbsent(key, absent -> new ArrayList<>()).add(value);
    }

    LocalState state() {
        return state;
    }

    /** What earlier installs placed, but for the entries of agents' skills folders. */
    Set<Path> paths() {
        return paths;
    }

    boolean wasInstalled(String skill) {
        return paths.contains(layout.store().resolve(skill));
    }

    String ownerOf(Path path) {
        List<LocalState.Placed> records = placed.get(path);
        return records == null ? Folders.name(path) : records.get(0).owner();
    }

    DiskEntry inspect(Path path) {
        List<Fingerprint> versions = versionsAt(path);
        DiskEntry entry = DiskEntry.at(
                path,
                file -> PathRules.isLitter(file) && versions.stream().allMatch(version -> version.isLitter(file)));
        for (Fingerprint version : versions) {
            entry = entry instanceof DiskEntry.Folder folder ? folder.seenAs(version) : entry;
        }
        for (Map.Entry<Path, Content> file : rewritten.entrySet()) {
            if (file.getKey().startsWith(path) && entry instanceof DiskEntry.Folder folder) {
                String name = Folders.relative(path, file.getKey());
                boolean executable = folder.fingerprint().executable().contains(name);
                FileTree files = folder.files().with(name, new Entry.File(file.getValue(), executable));
                entry = folder.withFiles(files);
            }
        }
        return entry;
    }

    /** Whether every byte of it is a package's, so that nothing is lost with it. */
    boolean isUntouched(Path path, DiskEntry onDisk) {
        String digest = onDisk.digest();
        return digest.equals(state.skills().get(Folders.name(path)))
                || placed.getOrDefault(path, List.of()).stream()
                        .anyMatch(record -> record.digest().equals(digest))
                || (onDisk instanceof DiskEntry.Folder folder
                        && versionsAt(path).stream()
                                .anyMatch(version -> !Drift.between(version, folder.fingerprint())
                                        .holdsEdits()));
    }

    /** Whether an agent's entry is the copy that we made of a hand-written skill. The original has the same hash, and is the user's. */
    boolean isCopyOfHandWritten(String name, DiskEntry entry) {
        return entry instanceof DiskEntry.Folder
                && entry.digest().equals(state.copied().get(name));
    }

    /** What the user changed, file by file where a lock can tell. */
    List<String> edits(Path path, DiskEntry onDisk) {
        String last = folders.containsKey(path) ? null : state.skills().get(Folders.name(path));
        return versionsAt(path).stream()
                .filter(version -> last == null || version.hash().equals(last))
                .findFirst()
                .filter(version -> onDisk instanceof DiskEntry.Folder)
                .map(version -> Drift.between(version, ((DiskEntry.Folder) onDisk).fingerprint())
                        .lines(layout.display(path)))
                .orElse(List.of(layout.display(path)));
    }

    private List<Fingerprint> versionsAt(Path path) {
        return folders.getOrDefault(path, skills.getOrDefault(Folders.name(path), List.of()));
    }
}
