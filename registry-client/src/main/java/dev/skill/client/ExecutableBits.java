package dev.skill.client;

import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Gives scripts their executable bit back, for formats that carry no file modes. */
public final class ExecutableBits {
    private ExecutableBits() {}

    /** The tree with every file that starts with {@code #!} made executable. */
    public static FileTree madeExecutable(FileTree tree) {
        Map<String, Entry> entries = new HashMap<>(tree.entries());
        tree.files().forEach((path, file) -> {
            if (!file.executable() && hasShebang(file.content())) {
                entries.put(path, new Entry.File(file.content(), true));
            }
        });
        return FileTree.of(entries);
    }

    /** Rust's {@code #![attribute]} is not one. */
    private static boolean hasShebang(Content content) {
        String start = new String(content.head(3), StandardCharsets.ISO_8859_1);
        return start.startsWith("#!") && !start.equals("#![");
    }
}
