package dev.skill.cli.testing;

import dev.skill.client.pack.Zip;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Packs any tree as it is, bad paths and all. */
public final class Archives {
    private Archives() {}

    public static byte[] tgz(FileTree tree) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes), "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Map.Entry<String, Entry> item : tree.entries().entrySet()) {
                Entry entry = item.getValue();
                TarArchiveEntry header = new TarArchiveEntry(
                        item.getKey(),
                        entry instanceof Entry.File
                                ? TarConstants.LF_NORMAL
                                : entry instanceof Entry.Link ? TarConstants.LF_SYMLINK : TarConstants.LF_CHR,
                        true);
                if (entry instanceof Entry.Link link) {
                    header.setLinkName(link.target());
                }
                if (entry instanceof Entry.File file) {
                    header.setSize(file.content().size());
                    header.setMode(file.executable() ? 0755 : 0644);
                }
                tar.putArchiveEntry(header);
                if (entry instanceof Entry.File file) {
                    file.content().open().transferTo(tar);
                }
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    /** A zip of plain text files, by their paths. */
    public static byte[] zip(Map<String, String> texts) {
        return Zip.of(FileTree.ofTexts(texts).files());
    }

    public static byte[] zip(FileTree tree) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            for (Map.Entry<String, Entry> item : tree.entries().entrySet()) {
                ZipArchiveEntry header = new ZipArchiveEntry(item.getKey());
                header.setUnixMode(
                        item.getValue() instanceof Entry.File file ? file.executable() ? 0100755 : 0100644 : 0120777);
                zip.putArchiveEntry(header);
                (item.getValue() instanceof Entry.Link link
                                ? Content.of(link.target())
                                : ((Entry.File) item.getValue()).content())
                        .open()
                        .transferTo(zip);
                zip.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }
}
