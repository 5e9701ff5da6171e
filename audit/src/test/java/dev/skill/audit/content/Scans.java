package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.util.List;
import java.util.Map;

/** Scans of one file. */
final class Scans {
    private Scans() {}

    static Scan scan(String path, String text) {
        return scan(path, text.getBytes(UTF_8));
    }

    static Scan scan(String path, byte[] bytes) {
        return Scanner.scan("a", FileTree.of(Map.of(path, new Entry.File(Content.of(bytes), false))));
    }

    static List<String> found(Scan scan) {
        return scan.findings().stream()
                .map(finding -> finding.severity() + " " + finding.rule().id())
                .toList();
    }
}
