package dev.skill.core.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Digest;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.text.DecodedText;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What identifies a skill's files.
 *
 * <p>A file's hash is the SHA-256 of its bytes, with each CRLF read as LF unless the file is binary (a NUL in its first
 * 8,000 bytes), so that a Windows checkout of a committed store still verifies. The tree hash is {@code sha256-tree1:}
 * and the SHA-256 of one line for each file, {@code HASH}, two spaces, {@code PATH} and a line feed, in the order of the
 * paths' UTF-8 bytes. All hashes are lowercase hex.
 *
 * @param hash the tree hash, which alone decides whether two trees are the same
 * @param files the first 16 digits of each file's hash, which only tell which files differ
 * @param executable the files that may be run
 */
public record Fingerprint(String hash, SortedMap<String, String> files, SortedSet<String> executable) {
    public static final String ALGORITHM = "sha256-tree1:";
    private static final int SHORT = 16;

    /** An entry that is not a regular file matches no file. */
    public static Fingerprint of(FileTree tree) {
        SortedMap<String, String> files = new TreeMap<>(TreePaths.ORDER);
        SortedSet<String> executable = new TreeSet<>(TreePaths.ORDER);
        MessageDigest whole = Digest.Algorithm.SHA256.start();
        MessageDigest each = Digest.Algorithm.SHA256.start();
        byte[] buffer = new byte[16384];
        tree.entries().forEach((path, entry) -> {
            String hash = "not a regular file";
            if (entry instanceof Entry.File file) {
                hash = file.content() instanceof SharedContent shared
                        ? shared.hash(content -> hash(content, each, buffer))
                        : hash(file.content(), each, buffer);
                if (file.executable()) {
                    executable.add(path);
                }
            }
            files.put(path, hash.substring(0, SHORT));
            whole.update((hash + "  " + path + "\n").getBytes(UTF_8));
        });
        return new Fingerprint(ALGORITHM + HexFormat.of().formatHex(whole.digest()), files, executable);
    }

    /** Whether the files and their executable bits are the same. Windows has no such bits to compare. */
    public boolean matches(Fingerprint other) {
        return hash.equals(other.hash) && (Environment.isWindows() || executable.equals(other.executable));
    }

    /** The tree with these executable bits and {@link #withSpelling spellings}, which a checkout or a file system may have lost. */
    public FileTree withModes(FileTree found) {
        FileTree tree = withSpelling(found);
        Map<String, Entry> entries = new HashMap<>(tree.entries());
        tree.files()
                .forEach((path, file) -> entries.put(path, new Entry.File(file.content(), executable.contains(path))));
        return FileTree.of(entries);
    }

    /** The tree, with each path that differs from one of these only in its Unicode form spelled as here. macOS may return either form. */
    public FileTree withSpelling(FileTree tree) {
        List<String> unknown = tree.entries().keySet().stream()
                .filter(path -> !files.containsKey(path))
                .toList();
        if (unknown.isEmpty()) {
            return tree;
        }
        Map<String, String> absent = new HashMap<>();
        files.keySet().stream()
                .filter(path -> !tree.entries().containsKey(path))
                .forEach(path -> absent.put(Normalizer.normalize(path, Normalizer.Form.NFC), path));
        Map<String, Entry> entries = new HashMap<>(tree.entries());
        for (String path : unknown) {
            String own = absent.remove(Normalizer.normalize(path, Normalizer.Form.NFC));
            if (own != null) {
                entries.put(own, entries.remove(path));
            }
        }
        return entries.keySet().equals(tree.entries().keySet()) ? tree : FileTree.of(entries);
    }

    /** The files within a folder, under their whole paths. */
    public SortedMap<String, String> within(String folder) {
        return files.subMap(folder + '/', folder + (char) ('/' + 1));
    }

    /** Litter is no part of a skill, unless its package has that very file. */
    public boolean isLitter(String path) {
        return PathRules.isLitter(path) && !files.containsKey(path);
    }

    /** A loop of its own is compiled early, and far better. */
    private static int nextReturn(byte[] buffer, int from, int end) {
        for (int i = from; i < end; i++) {
            if (buffer[i] == '\r') {
                return i;
            }
        }
        return end;
    }

    private static String hash(Content content, MessageDigest digest, byte[] buffer) {
        try (InputStream in = content.open()) {
            int read = in.readNBytes(buffer, 0, buffer.length);
            boolean text = !DecodedText.looksBinary(buffer, read);
            boolean heldReturn = false;
            for (; read > 0; read = read < buffer.length ? 0 : in.readNBytes(buffer, 0, buffer.length)) {
                if (heldReturn && buffer[0] != '\n') {
                    digest.update((byte) '\r');
                }
                heldReturn = text && buffer[read - 1] == '\r';
                int start = 0;
                for (int i = text ? nextReturn(buffer, 0, read) : read;
                        i < read - 1;
                        i = nextReturn(buffer, i + 1, read)) {
                    if (buffer[i + 1] == '\n') {
                        digest.update(buffer, start, i - start);
                        start = i + 1;
                    }
                }
                digest.update(buffer, start, read - start - (heldReturn ? 1 : 0));
            }
            if (heldReturn) {
                digest.update((byte) '\r');
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw SkillException.io("read", content, e);
        }
    }
}
