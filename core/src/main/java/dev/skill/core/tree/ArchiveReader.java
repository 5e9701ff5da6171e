package dev.skill.core.tree;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads a zip, a tar or a gzipped tar as a tree, counting against the limits as it streams. It writes no path of the archive. */
public final class ArchiveReader {
    /** The tar reader holds a header in memory whole, however long it claims to be. */
    private static final int LONGEST_HEADER = 1 << 20;

    private static final int LONGEST_LINK = 4096;
    private static final int OWNER_EXECUTE = 0100;

    private final String subject;
    private final Limits limits;
    private final Spool spool;
    private final Map<String, Entry> entries = new HashMap<>();
    private long count;
    private long bytes;
    private long readable = Long.MAX_VALUE;

    private ArchiveReader(String subject, Limits limits, Spool spool) {
        this.subject = subject;
        this.limits = limits;
        this.spool = spool;
    }

    /** Tells the format by its first bytes; {@code subject} is what errors call the archive. */
    public static FileTree read(Path archive, String subject, Limits limits, Spool spool) {
        ArchiveReader reader = new ArchiveReader(subject, limits, spool);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(archive))) {
            limits.check(Limit.DOWNLOAD_BYTES, Files.size(archive), subject);
            in.mark(2);
            int magic = in.read() << 8 | in.read();
            in.reset();
            if (magic == ('P' << 8 | 'K')) {
                reader.readZip(archive);
            } else {
                reader.readTar(magic == 0x1F8B ? new GZIPInputStream(in, 8192) : in);
            }
        } catch (FileSystemException e) {
            throw SkillException.io("read", archive, e);
        } catch (IOException | IllegalArgumentException e) {
            throw SkillException.refused(
                            "bad-archive",
                            "`" + subject + "` is not a whole zip or tar archive: "
                                    + requireNonNullElse(e.getMessage(), "it ends early"))
                    .causedBy(e);
        }
        if (reader.count == 0) {
            throw SkillException.refused("bad-archive", "`" + subject + "` is not a zip or tar archive, or is empty");
        }
        return FileTree.of(reader.entries);
    }

    private void readTar(InputStream source) throws IOException {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(metered(source), "UTF-8")) {
            while (true) {
                readable = LONGEST_HEADER;
                TarArchiveEntry entry = tar.getNextEntry();
                if (entry == null) {
                    break;
                }
                readable = Long.MAX_VALUE;
                String path = admit(entry.getName(), entry.getRealSize());
                if (entry.isSymbolicLink()) {
                    add(path, new Entry.Link(entry.getLinkName()));
                } else if (entry.isLink()) {
                    add(path, hardLinked(path, entry.getLinkName()));
                } else if (entry.isBlockDevice() || entry.isCharacterDevice() || entry.isFIFO()) {
                    throw SkillException.refused("bad-path", "`" + subject + "`: `" + path + "` is a device file");
                } else if (!entry.isDirectory()) {
                    add(path, new Entry.File(spool.keep(tar), (entry.getMode() & OWNER_EXECUTE) != 0));
                }
            }
            // Gzip's checksum follows the last entry.
            limits.bounded(Limit.PACKAGE_BYTES, source, subject).transferTo(OutputStream.nullOutputStream());
        }
    }

    private Entry hardLinked(String path, String target) {
        Entry original = entries.get(TreePaths.normalize(target));
        if (original == null || target.startsWith("/")) {
            throw SkillException.refused("bad-link", "`" + subject + "`: the link `" + path + "` leaves the package");
        }
        return original;
    }

    private void readZip(Path archive) throws IOException {
        // The JDK counts the entries without building an object for each, but does not read their modes.
        try (java.util.zip.ZipFile index =
                new java.util.zip.ZipFile(archive.toFile(), java.nio.charset.StandardCharsets.ISO_8859_1)) {
            limits.check(Limit.PACKAGE_ENTRIES, index.size(), subject);
        }
        try (ZipFile zip = ZipFile.builder().setPath(archive).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                String path = admit(entry.getName().replace('\\', '/'), Math.max(0, entry.getSize()));
                if (entry.isDirectory() || entry.getName().endsWith("\\")) {
                    continue;
                }
                readable = entry.isUnixSymlink() ? LONGEST_LINK : entry.getSize();
                try (CheckedInputStream in = new CheckedInputStream(metered(zip.getInputStream(entry)), new CRC32())) {
                    Content content = spool.keep(in);
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("`" + path + "` is damaged");
                    }
                    add(
                            path,
                            entry.isUnixSymlink()
                                    ? new Entry.Link(content.text())
                                    : new Entry.File(content, (entry.getUnixMode() & OWNER_EXECUTE) != 0));
                }
            }
        }
    }

    private String admit(String name, long size) {
        try {
            PathRules.requireInside(name, limits);
        } catch (SkillException e) {
            throw e.about("`" + subject + "`");
        }
        limits.check(Limit.PACKAGE_ENTRIES, ++count, subject);
        limits.check(Limit.PACKAGE_BYTES, size, subject);
        bytes += size + name.length();
        limits.check(Limit.PACKAGE_BYTES, bytes, subject);
        if (name.length() > LONGEST_LINK) {
            throw SkillException.refused("bad-path", "`" + subject + "` has a path of more than 4096 characters");
        }
        return TreePaths.normalize(name);
    }

    /** Leaves out a packed repository's own folder, and the resource forks that macOS adds when it packs. */
    private void add(String path, Entry entry) {
        boolean fork = path.startsWith("__MACOSX/")
                || (TreePaths.name(path).startsWith("._")
                        && entry instanceof Entry.File file
                        && isAppleDouble(file.content()));
        if (!path.isEmpty() && !fork && !("/" + path + "/").contains("/.git/")) {
            entries.put(path, entry);
        }
    }

    private static boolean isAppleDouble(Content content) {
        return content.size() >= 4
                && content.size() < LONGEST_HEADER
                && ByteBuffer.wrap(content.bytes()).getInt() == 0x00051607;
    }

    /** Fails once more than {@link #readable} bytes have been read, so that an entry cannot outgrow what it declared. */
    private InputStream metered(InputStream source) {
        return new FilterInputStream(source) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                readable -= Math.max(read, 0);
                if (readable < 0) {
                    throw new IOException("an entry is larger than its header allows");
                }
                return read;
            }
        };
    }
}
