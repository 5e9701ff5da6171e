package dev.skill.core.tree;

import dev.skill.core.SkillException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.compress.utils.BoundedArchiveInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Holds content for the length of a command: in memory up to a budget, then in one temporary file. */
public final class Spool implements AutoCloseable {
    private static final long MEMORY_BUDGET = 32 << 20;
    private static final int LARGEST_IN_MEMORY = 4 << 20;
    private static final int CHUNK = 1 << 16;

    private final AtomicLong inMemory = new AtomicLong();
    private @Nullable FileChannel overflow;

    /** A copy that cannot change between being checked and being installed. */
    public Content keep(Content content) {
        if (content.isFixed()) {
            return content;
        }
        try (InputStream in = content.open()) {
            return keep(in);
        } catch (IOException e) {
            throw SkillException.io("read", content, e);
        }
    }

    /** Reads the stream to its end, and leaves it open. */
    public Content keep(InputStream in) throws IOException {
        byte[] head = in.readNBytes(LARGEST_IN_MEMORY);
        if (head.length < LARGEST_IN_MEMORY && inMemory.addAndGet(head.length) <= MEMORY_BUDGET) {
            return Content.of(head);
        }
        return spill(head, in, Long.MAX_VALUE);
    }

    /** Reads at most {@code length} bytes of the stream. */
    public Content keep(InputStream in, long length) throws IOException {
        if (length < LARGEST_IN_MEMORY && inMemory.addAndGet(length) <= MEMORY_BUDGET) {
            byte[] bytes = new byte[(int) length];
            int read = in.readNBytes(bytes, 0, bytes.length);
            return Content.of(read == length ? bytes : Arrays.copyOf(bytes, read));
        }
        return spill(new byte[0], in, length);
    }

    private synchronized Content spill(byte[] head, InputStream rest, long length) throws IOException {
        if (overflow == null) {
            overflow = FileChannel.open(
                    Files.createTempFile("skill-", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        long start = overflow.position();
        OutputStream out = Channels.newOutputStream(overflow);
        out.write(head);
        IOUtils.copyLarge(rest, out, 0, length, new byte[CHUNK]);
        return new Slice(overflow, start, overflow.position() - start);
    }

    @Override
    public synchronized void close() {
        try {
            if (overflow != null) {
                overflow.close();
            }
        } catch (IOException e) {
            throw SkillException.io("close", "a temporary file", e);
        }
    }

    private record Slice(FileChannel channel, long start, long size) implements Content {
        @Override
        public InputStream open() {
            return new BoundedArchiveInputStream(start, size) {
                @Override
                protected int read(long position, ByteBuffer buffer) throws IOException {
                    buffer.limit(buffer.position() + Math.min(buffer.remaining(), CHUNK));
                    int read = channel.read(buffer, position);
                    buffer.flip();
                    return read;
                }
            };
        }

        @Override
        public byte[] bytes() {
            byte[] bytes = new byte[Math.toIntExact(size)];
            try (InputStream in = open()) {
                in.readNBytes(bytes, 0, bytes.length);
                return bytes;
            } catch (IOException e) {
                throw SkillException.io("read", "a temporary file", e);
            }
        }
    }
}
