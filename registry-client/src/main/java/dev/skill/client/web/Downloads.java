package dev.skill.client.web;

import dev.skill.client.ExecutableBits;
import dev.skill.client.SourceSettings;
import dev.skill.client.cache.Blob;
import dev.skill.client.cache.BlobCache;
import dev.skill.core.Digest;
import dev.skill.core.Limit;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.text.DecodedText;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads cached downloads as a package's files. */
public record Downloads(SourceSettings settings, BlobCache blobs, String subject) {
    private static final int HEAD = 512;

    /** Whether a direct download is an archive or a SKILL.md, and not, say, a page about one. */
    static boolean isSkill(Blob blob, URI url) {
        byte[] head = blob.content().head(HEAD);
        String text = DecodedText.of(head).text().stripLeading();
        String path = String.valueOf(url.getPath()).toLowerCase(Locale.ROOT);
        return isArchive(head) || text.startsWith("---") || (!text.startsWith("<") && path.endsWith(".md"));
    }

    FileTree direct(Blob blob) {
        return isArchive(blob.content().head(HEAD))
                ? archive(blob, subject)
                : FileTree.of(Map.of(SkillDocument.FILE, file(blob)));
    }

    /** Puts the files and their listing into the cache, and returns the pin by which {@link #listed} finds them. */
    public Digest keep(FileTree files) {
        Listing listing = new Listing(files.files().entrySet().stream()
                .map(file -> new Listing.Item(
                        false,
                        blobs.add(file.getValue().content(), Digest.Algorithm.SHA256)
                                .digest(),
                        file.getKey()))
                .toList());
        return blobs.add(Content.of(listing.text()), Digest.Algorithm.SHA256).digest();
    }

    /** The files with this pin, if their listing and all that it lists are in the cache. */
    public Optional<FileTree> listed(Digest pin) {
        Optional<Blob> listing = blobs.find(pin);
        if (listing.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Entry> entries = new HashMap<>();
        long bytes = 0;
        for (Listing.Item item :
                Listing.parse(listing.get().content().text(), subject).items()) {
            Optional<Blob> blob = blobs.find(item.digest());
            if (blob.isEmpty()) {
                return Optional.empty();
            }
            FileTree part = item.archive()
                    ? skill(blob.get(), item.path())
                    : ExecutableBits.madeExecutable(FileTree.of(Map.of("", file(blob.get()))));
            part.entries().forEach((path, entry) -> entries.put(TreePaths.join(item.path(), path), entry));
            bytes += part.files().values().stream()
                    .mapToLong(file -> file.content().size())
                    .sum();
            settings.limits().check(Limit.PACKAGE_BYTES, bytes, subject);
            settings.limits().check(Limit.PACKAGE_ENTRIES, entries.size(), subject);
        }
        return Optional.of(FileTree.of(entries));
    }

    /** Links are followed within the archive alone, so that none reaches into a neighbour. */
    private FileTree skill(Blob blob, String name) {
        try {
            FileTree files = archive(blob, name);
            if (SkillFiles.at(files, "").isEmpty()) {
                throw SkillException.refused(
                        "invalid-skill", "the archive of `" + name + "` has no SKILL.md at its root");
            }
            return Extraction.of(files, "", settings.limits(), settings.reporter()::warn);
        } catch (SkillException e) {
            throw e.about("`" + subject + "`");
        }
    }

    private FileTree archive(Blob blob, String name) {
        return settings.unpack(blob.file(), name).unwrapped();
    }

    private static Entry.File file(Blob blob) {
        return new Entry.File(blob.content(), false);
    }

    private static boolean isArchive(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        return start.startsWith("PK") || start.startsWith("\u001f\u008b") || start.startsWith("ustar", 257);
    }
}
