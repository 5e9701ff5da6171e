package dev.skill.core.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Excludes other processes, and other threads, until it is closed. The system releases it when a process dies, so
 * there is no stale lock to clear. The file exists only while it is held.
 */
public final class ProcessLock implements AutoCloseable {
    // A file lock belongs to the whole process, and closing any channel on the file drops it.
    // So threads queue here first.
    private static final Map<Path, Semaphore> THREADS = new ConcurrentHashMap<>();

    private final Path file;
    private final FileChannel channel;
    private final Semaphore turn;

    private ProcessLock(Path file, FileChannel channel, Semaphore turn) {
        this.file = file;
        this.channel = channel;
        this.turn = turn;
    }

    /** Waits for the lock, saying once that it waits for {@code subject}. */
    public static ProcessLock acquire(Path file, String subject, Reporter reporter) {
        Semaphore turn = THREADS.computeIfAbsent(Folders.real(file), key -> new Semaphore(1));
        turn.acquireUninterruptibly();
        try {
            return new ProcessLock(file, lock(file, subject, reporter), turn);
        } catch (IOException e) {
            turn.release();
            throw SkillException.io("lock", file, e);
        }
    }

    private static FileChannel lock(Path file, String subject, Reporter reporter) throws IOException {
        boolean announced = false;
        while (true) {
            FileChannel channel = open(file);
            boolean held = false;
            try {
                if (channel.tryLock() == null) {
                    if (!announced) {
                        reporter.note("Waiting for another `skill` process that is using " + subject);
                    }
                    announced = true;
                    channel.lock();
                }
                // The last holder deleted the file and then marked it.
                // A marked file that still has the name is a leftover.
                held = channel.size() == 0;
                if (!held && isMarked(file)) {
                    channel.truncate(0);
                }
            } finally {
                if (!held) {
                    channel.close();
                }
            }
            if (held) {
                return channel;
            }
        }
    }

    private static boolean isMarked(Path file) throws IOException {
        try {
            return Files.size(file) > 0;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    private static FileChannel open(Path file) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                Folders.create(requireNonNull(file.getParent()));
                return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, NOFOLLOW_LINKS);
            } catch (NoSuchFileException e) {
                // The last holder may remove the folder that it left empty.
                if (attempt == 5) {
                    throw e;
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        if (!channel.isOpen()) {
            return;
        }
        try (channel) {
            Files.deleteIfExists(file);
            channel.write(ByteBuffer.allocate(1));
        } catch (IOException e) {
            // The lock is released with the channel whatever failed, and the work that it guarded is done.
        } finally {
            turn.release();
        }
    }
}
