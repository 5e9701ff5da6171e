package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Remembers which folders were last seen to hold exactly what is locked, so that a command which changes nothing need not read them again.
 *
 * <p>A folder's stamp mixes its locked hash with the inode, size, modification time and change time of each file and folder in it. No
 * program can set a change time back, and adding or deleting an entry changes that of its folder. As in git, a file that changed just
 * before it was read gets no stamp, since a second change within the same tick of the clock would look the same. The stamps lie in
 * the user's cache, where a cloned project cannot bring its own. Windows tells no change time, so there everything is read.
 */
final class StatCache {
    private static final long FINE_TICK = MILLISECONDS.toNanos(50);
    /** That of FAT, for file systems that keep only whole seconds. */
    private static final long COARSE_TICK = SECONDS.toNanos(2);

    private static final long NO_STAMP = 0;

    private final Path file;
    private final long started;
    private final boolean supported;
    private final Set<Long> saved = new HashSet<>();
    private final Set<Long> current = ConcurrentHashMap.newKeySet();
    private volatile boolean used;

    StatCache(Path project, Environment environment, Clock clock) {
        this.file = environment
                .cacheContent()
                .resolve("stat")
                .resolve(Integer.toHexString(project.toString().hashCode()));
        this.started = MILLISECONDS.toNanos(clock.millis());
        this.supported = project.getFileSystem().supportedFileAttributeViews().contains("unix");
        try {
            for (ByteBuffer stamps = ByteBuffer.wrap(Files.readAllBytes(file)); stamps.remaining() >= Long.BYTES; ) {
                saved.add(stamps.getLong());
            }
        } catch (IOException e) {
            // Then every folder is read.
        }
    }

    /** What is at the path: as remembered if that is {@code locked}, and else as {@code read} finds it. */
    DiskEntry at(Path folder, Fingerprint locked, Supplier<DiskEntry> read) {
        Set<String> paths = pathsOf(locked);
        long stamp = supported ? stamp(folder, locked, paths) : NO_STAMP;
        if (stamp != NO_STAMP && saved.contains(stamp)) {
            current.add(stamp);
            used = true;
            return DiskEntry.unread(locked);
        }
        DiskEntry found = read.get();
        // Anything else in it, even an empty folder, could change without a trace in the stamp.
        if (stamp != NO_STAMP
                && found.holds(locked)
                && found.usersOwn().isEmpty()
                && holdsOnly(folder, locked, paths)) {
            current.add(stamp);
        }
        return found;
    }

    /** Whether any folder went unread. */
    boolean wasUsed() {
        return used;
    }

    /** Keeps the stamps of the folders that were asked for. */
    void save() {
        if (!current.equals(saved)) {
            ByteBuffer stamps = ByteBuffer.allocate(current.size() * Long.BYTES);
            current.forEach(stamps::putLong);
            try {
                AtomicFiles.writeUnflushed(file, stamps.array());
            } catch (SkillException e) {
                // A cache that cannot be written only costs time.
            }
        }
    }

    /** The files, and the folders that hold them, the empty path among them. */
    private static Set<String> pathsOf(Fingerprint locked) {
        Set<String> paths = new HashSet<>(Set.of(""));
        for (String file : locked.files().keySet()) {
            String path = file;
            while (paths.add(path)) {
                path = TreePaths.parent(path);
            }
        }
        return paths;
    }

    private static boolean holdsOnly(Path folder, Fingerprint locked, Set<String> paths) {
        int entries = 1;
        for (String path : paths) {
            entries += locked.files().containsKey(path)
                    ? 0
                    : Folders.list(folder.resolve(path)).size();
        }
        return entries == paths.size();
    }

    private long stamp(Path folder, Fingerprint locked, Set<String> paths) {
        long stamp = mix(
                mix(mix(0, locked.hash().hashCode()), locked.files().hashCode()),
                locked.executable().hashCode());
        try {
            for (String path : paths) {
                Map<String, ?> stat = Files.readAttributes(
                        folder.resolve(path), "unix:ino,size,lastModifiedTime,ctime", NOFOLLOW_LINKS);
                if (!(stat.get("ctime") instanceof FileTime changed
                        && stat.get("lastModifiedTime") instanceof FileTime modified
                        && stat.get("ino") instanceof Long inode
                        && stat.get("size") instanceof Long size
                        && isSettled(changed.to(NANOSECONDS)))) {
                    return NO_STAMP;
                }
                stamp = mix(mix(mix(mix(stamp, inode), size), modified.to(NANOSECONDS)), changed.to(NANOSECONDS));
            }
            return stamp;
        } catch (IOException | InvalidPathException e) {
            return NO_STAMP;
        }
    }

    private boolean isSettled(long changed) {
        return changed + (changed % SECONDS.toNanos(1) == 0 ? COARSE_TICK : FINE_TICK) < started;
    }

    /** Spreads every bit of the value over the result. It guards against accidents; {@code verify} is the guard against attacks. */
    private static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 32);
    }
}
