package dev.skill.installer;

import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.UserFiles;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells what we wrote, and may therefore replace, from what the user did. */
final class Ownership {
    private final Layout layout;
    private final Path plugins;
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
        this.plugins = layout.real(layout.root().resolve(LockedComponents.FOLDER));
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
        for (LockedPackage plugin : lock.plugins()) {
            Path path = layout.realEntry(plugins.resolve(plugin.name().text()));
            add(folders, path, plugin.components().orElseThrow().files());
        }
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
        Predicate<String> litter =
                file -> PathRules.isLitter(file) && versions.stream().allMatch(version -> version.isLitter(file));
        String name = Folders.name(path);
        boolean plugin = path.startsWith(plugins);
        if (!plugin && !skills.containsKey(name) && !state.skills().containsKey(name)) {
            return adjusted(path, DiskEntry.at(path, litter));
        }
        UserFiles own = new UserFiles(path, layout.environment(), versions);
        DiskEntry entry = DiskEntry.at(path, litter.or(own));
        if (entry instanceof DiskEntry.Folder folder) {
            entry = new DiskEntry.Folder(
                    folder.files(),
                    folder.fingerprint(),
                    new DiskEntry.Skipped(litter, own.found()),
                    folder.hashOnDisk(),
                    folder.hasModes());
        }
        // Of the version before a `git pull` only the hash is known, and it may have had files that git ignores.
        String last = plugin ? lastPlaced(path) : state.skills().get(name);
        if (last != null
                && !own.found().isEmpty()
                && versions.stream().noneMatch(version -> version.hash().equals(last))) {
            DiskEntry whole = DiskEntry.at(path, litter);
            entry = whole.digest().equals(last) ? whole : entry;
        }
        return adjusted(path, entry);
    }

    private @Nullable String lastPlaced(Path path) {
        LocalState.Placed record = state.placements().get(layout.relative(path));
        return record == null ? null : record.digest();
    }

    private DiskEntry adjusted(Path path, DiskEntry found) {
        List<Fingerprint> versions = versionsAt(path);
        DiskEntry entry = found;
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
                || (onDisk instanceof DiskEntry.Folder emptied
                        && emptied.files().isEmpty()
                        && !emptied.usersOwn().isEmpty())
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
