package dev.skill.cli.startup;

import dev.skill.audit.content.Scanner;
import dev.skill.core.Limits;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Manifest;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Does on a second core, while the first parses the command line and waits for git or the network, what a new JVM is slow to do
 * the first time: linking records' methods, finding the hash provider, compiling patterns and the loops that read every byte.
 */
public final class WarmUp {
    private static final Set<String> HASHING = Set.of("install", "verify", "remove", "rm");
    private static final Set<String> FETCHING = Set.of("install", "add", "i", "ci", "update", "up");
    private static final String SKILL = "---\nname: a\ndescription: b\n---\n";

    private WarmUp() {}

    /** Nothing waits for the thread, and nothing uses its results. */
    public static void startFor(List<String> arguments) { // A bare `install` most often finds nothing to fetch.
        boolean fetching = !Collections.disjoint(FETCHING, arguments) && !arguments.equals(List.of("install"));
        if (fetching || !Collections.disjoint(HASHING, arguments)) {
            Thread thread = new Thread(() -> run(fetching), "skill-warm-up");
            thread.setDaemon(true);
            if (Runtime.getRuntime().availableProcessors() > 1) {
                thread.start();
            }
        }
    }

    @SuppressWarnings("ReturnValueIgnored")
    static void run(boolean fetching) {
        FileTree tree = FileTree.ofTexts(Map.of(SkillDocument.FILE, SKILL + "Some words.\n".repeat(6000)));
        Fingerprint.of(tree);
        Manifest manifest = Manifest.parse(
                "{\"agents\": [\"codex\"], \"dependencies\": {\"a\": \"a/b\", \"c\": \"^1.0.0\"}}", Manifest.FILE);
        manifest.agents();
        new HashSet<>(manifest.allDependencies()).containsAll(manifest.allDependencies());
        VersionRange.parse("^1.0.0 ~1.0 1").contains(Version.parse("1.0.0"));
        if (fetching) {
            SkillDocument.parse(Content.of(SKILL), SkillDocument.FILE, Limits.STANDARD);
            Scanner.scan("a", tree);
        }
    }
}
