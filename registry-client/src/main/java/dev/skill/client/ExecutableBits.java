package dev.skill.client;

import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.io.IOException;
import java.io.InputStream;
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
        try (InputStream in = content.open()) {
            return in.read() == '#' && in.read() == '!' && in.read() != '[';
        } catch (IOException e) {
            throw SkillException.io("read", content, e);
        }
    }
}
