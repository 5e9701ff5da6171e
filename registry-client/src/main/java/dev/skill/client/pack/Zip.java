package dev.skill.client.pack;

import dev.skill.core.SkillException;
import dev.skill.core.tree.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Writes zip archives that depend only on the files' paths, bytes and executable bits. */
public final class Zip {
    /** A zip holds local times, so this is the same in every zone. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 12, 0);

    private Zip() {}

    /** The files in the map's order. A path that ends in a slash is a folder. */
    public static byte[] of(Map<String, Entry.File> files) {
        SeekableInMemoryByteChannel bytes = new SeekableInMemoryByteChannel();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            for (Map.Entry<String, Entry.File> file : files.entrySet()) {
                ZipArchiveEntry entry = new ZipArchiveEntry(file.getKey());
                entry.setSize(file.getValue().content().size());
                entry.setUnixMode(
                        entry.isDirectory()
                                ? UnixStat.DIR_FLAG | 0755
                                : UnixStat.FILE_FLAG | (file.getValue().executable() ? 0755 : 0644));
                entry.setTime(TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
                zip.putArchiveEntry(entry);
                try (InputStream in = file.getValue().content().open()) {
                    in.transferTo(zip);
                }
                zip.closeArchiveEntry();
            }
            zip.finish();
            return Arrays.copyOf(bytes.array(), Math.toIntExact(bytes.size()));
        } catch (IOException e) {
            throw SkillException.io("write", "the archive", e);
        }
    }
}
