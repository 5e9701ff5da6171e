package dev.skill.core.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.SkillException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Writes gzipped tar archives that depend only on the files' paths, bytes and executable bits. */
public final class Tarball {
    /** The date that npm gives every file. */
    private static final FileTime TIME = FileTime.from(Instant.parse("1985-10-26T08:15:00Z"));

    private Tarball() {}

    /** The tree's files, within {@code folder} unless that is empty. */
    public static byte[] of(FileTree tree, String folder) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar =
                new TarArchiveOutputStream(new GZIPOutputStream(bytes, 1 << 16), UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setAddPaxHeadersForNonAsciiNames(true);
            for (Map.Entry<String, Entry.File> file : tree.files().entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(TreePaths.join(folder, file.getKey()));
                entry.setSize(file.getValue().content().size());
                entry.setMode(file.getValue().executable() ? 0755 : 0644);
                entry.setLastModifiedTime(TIME);
                tar.putArchiveEntry(entry);
                try (InputStream in = file.getValue().content().open()) {
                    in.transferTo(tar);
                }
                tar.closeArchiveEntry();
            }
        } catch (IOException e) {
            throw SkillException.io("write", "the tarball", e);
        }
        return bytes.toByteArray();
    }
}
