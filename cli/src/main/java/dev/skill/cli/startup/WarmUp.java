package dev.skill.cli.startup;

import dev.skill.audit.content.Scanner;
import dev.skill.cli.Commands;
import dev.skill.core.Limits;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Does on a second core, while a command waits for git or the network, what a new JVM is slow to do the first time: loading semver4j,
 * finding the hash provider, and compiling patterns and the loops that read every byte. A command that waits for nothing gains nothing.
 */
public final class WarmUp {
    private static final String SKILL = "---\nname: a\ndescription: b\n---\n";
    /** Until about then the command is on its way to the first request, and two threads that load classes slow each other. */
    private static final long PAUSE_MILLIS = 100;

    private WarmUp() {}

    /** Nothing waits for the thread, and nothing uses its results. */
    public static void startFor(List<String> arguments) {
        if (fetches(arguments) && Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(
                    () -> {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
                        run();
                    },
                    "skill-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static boolean fetches(List<String> arguments) {
        // A hook has no time to load the table of commands, and a bare `install` most often finds nothing to fetch.
        if (arguments.isEmpty() || arguments.get(0).equals("hook") || arguments.equals(List.of("install"))) {
            return false;
        }
        for (String argument : arguments) {
            Optional<Commands.Line> command = Commands.find(argument);
            if (command.isPresent()) {
                return command.get().fetches();
            }
        }
        return false;
    }

    @SuppressWarnings("ReturnValueIgnored")
    static void run() {
        FileTree tree = FileTree.ofTexts(Map.of(SkillDocument.FILE, SKILL + "Some words.\n".repeat(6000)));
        Fingerprint.of(tree);
        VersionRange.parse("^1.0.0 ~1.0 1").contains(Version.parse("1.0.0"));
        SkillDocument.parse(Content.of(SKILL), SkillDocument.FILE, Limits.STANDARD);
        Scanner.scan("a", tree);
    }
}
