package dev.skill.cli.startup;

import dev.skill.agents.Agents;
import dev.skill.audit.content.Scanner;
import dev.skill.cli.Commands;
import dev.skill.core.Limits;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Does on other cores, while the first reads the project and waits for git or the network, what a new JVM is slow to do the first
 * time: loading Jackson and semver4j, finding the hash provider, and compiling patterns and the loops that read every byte.
 */
public final class WarmUp {
    /** What a command will do. Each includes those before it. */
    public enum Work {
        LIGHT,
        LISTING,
        PLANNING,
        HASHING,
        FETCHING
    }

    private static final String SKILL = "---\nname: a\ndescription: b\n---\n";

    private WarmUp() {}

    /** Nothing waits for the threads, and nothing uses their results. */
    public static void startFor(List<String> arguments) {
        // A hook has no time to load the table of commands.
        if (arguments.isEmpty() || arguments.get(0).equals("hook")) {
            return;
        }
        Work work = workOf(arguments);
        if (work != Work.LIGHT && Runtime.getRuntime().availableProcessors() > 1) {
            start(() -> run(work));
            start(() -> Json.parse("{\"a\": [1, \"b\"]}", "warm-up"));
        }
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "skill-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static Work workOf(List<String> arguments) {
        for (String argument : arguments) {
            Optional<Commands.Line> command = Commands.find(argument);
            if (command.isPresent()) {
                // A bare `install` most often finds nothing to fetch.
                return arguments.equals(List.of("install"))
                        ? Work.PLANNING
                        : command.get().work();
            }
        }
        return Work.LIGHT;
    }

    @SuppressWarnings("ReturnValueIgnored")
    static void run(Work work) {
        Spec.parse("github:a/b");
        VersionRange.tryParse("github:a/b");
        if (work == Work.LISTING) {
            return;
        }
        Agents.all();
        if (work == Work.PLANNING) {
            return;
        }
        FileTree tree = FileTree.ofTexts(Map.of(SkillDocument.FILE, SKILL + "Some words.\n".repeat(6000)));
        Fingerprint.of(tree);
        if (work == Work.FETCHING) {
            VersionRange.parse("^1.0.0 ~1.0 1").contains(Version.parse("1.0.0"));
            SkillDocument.parse(Content.of(SKILL), SkillDocument.FILE, Limits.STANDARD);
            Scanner.scan("a", tree);
        }
    }
}
