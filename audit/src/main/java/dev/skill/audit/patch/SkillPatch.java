package dev.skill.audit.patch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.skill.audit.diff.Hunks;
import dev.skill.core.Digest;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The changes to one folder. */
public final class SkillPatch {
    private final String document;
    private final List<FilePatch> files;

    private SkillPatch(String document, List<FilePatch> files) {
        this.document = document;
        this.files = files;
    }

    /** Refuses a patch that names anything outside {@code folder}, or anything but plain files. */
    public static SkillPatch parse(String text, String folder, String document, Limits limits) {
        return new SkillPatch(document, new PatchReader(text, folder, document, limits).read());
    }

    /** The patch between the trees, with its files in {@code folder}; empty if they are the same. */
    public static String write(FileTree before, FileTree after, String folder) {
        Map<String, Entry.File> old = before.files();
        Map<String, Entry.File> now = after.files();
        SortedSet<String> paths = new TreeSet<>(TreePaths.ORDER);
        paths.addAll(old.keySet());
        paths.addAll(now.keySet());
        return paths.stream()
                .flatMap(path -> write(TreePaths.join(folder, path), old.get(path), now.get(path)).stream())
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    public FileTree applyTo(FileTree tree) {
        Map<String, Entry.File> result = new HashMap<>(tree.files());
        List<String> misfits = new ArrayList<>();
        for (FilePatch file : files) {
            if (!file.applyTo(result)) {
                misfits.add(file.path());
            }
        }
        if (!misfits.isEmpty()) {
            throw SkillException.refused(
                    "patch-conflict", "`" + document + "` does not fit " + Words.quoted(misfits, 5));
        }
        return FileTree.of(result);
    }

    /** The patch that undoes this one. */
    public SkillPatch reversed() {
        List<FilePatch> back =
                new ArrayList<>(files.stream().map(FilePatch::reversed).toList());
        Collections.reverse(back);
        return new SkillPatch(document, back);
    }

    static boolean isSame(Content one, Content other) {
        return hashOf(one).equals(hashOf(other));
    }

    private static String hashOf(Content content) {
        return Fingerprint.of(FileTree.EMPTY.with("file", new Entry.File(content, false)))
                .hash();
    }

    private static List<String> write(String path, Entry.@Nullable File old, Entry.@Nullable File now) {
        List<String> lines = new ArrayList<>(List.of("diff --git a/" + path + " b/" + path));
        if (old == null || now == null) {
            lines.add(old == null ? "new file mode " + mode(requireNonNull(now)) : "deleted file mode " + mode(old));
        } else {
            if (old.executable() != now.executable()) {
                lines.addAll(List.of("old mode " + mode(old), "new mode " + mode(now)));
            }
            if (isSame(old.content(), now.content())) {
                return lines.size() == 1 ? List.of() : lines;
            }
        }
        Optional<TextLines> from = TextLines.of(old);
        Optional<TextLines> to = TextLines.of(now);
        if (from.isEmpty() || to.isEmpty()) {
            lines.addAll(List.of("index " + blobId(old) + ".." + blobId(now), "GIT binary patch"));
            lines.addAll(BinaryLiteral.write(
                    now == null ? new byte[0] : now.content().bytes()));
            lines.addAll(BinaryLiteral.write(
                    old == null ? new byte[0] : old.content().bytes()));
            return lines;
        }
        List<String> hunks =
                Hunks.between(from.get().lines(), from.get().endedAlike(to.get().plain()));
        if (!hunks.isEmpty()) {
            // Git reads a name up to the first space, unless a tab ends it.
            String name = path + (path.contains(" ") ? "\t" : "");
            lines.add("--- " + (old == null ? "/dev/null" : "a/" + name));
            lines.add("+++ " + (now == null ? "/dev/null" : "b/" + name));
            lines.addAll(hunks);
        }
        return lines;
    }

    private static String mode(Entry.File file) {
        return file.executable() ? "100755" : "100644";
    }

    /** Git applies a binary patch only to the object that it names. */
    private static String blobId(Entry.@Nullable File file) {
        if (file == null) {
            return "0".repeat(40);
        }
        byte[] bytes = file.content().bytes();
        MessageDigest hash = Digest.Algorithm.SHA1.start();
        hash.update(("blob " + bytes.length + "\0").getBytes(UTF_8));
        return HexFormat.of().formatHex(hash.digest(bytes));
    }
}
