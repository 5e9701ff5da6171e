package dev.skill.checks.engine;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Tool;
import dev.skill.core.Digest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;

/**
 * One tool, in one folder, with its files.
 *
 * @param program empty for the check of syntax
 * @param markers the marker, and what it refers to; the tool runs once for each, or once if there is none
 * @param modules the folders of the files' own markers, where {@code folder} is a higher one
 * @param home where the project's programs are looked for
 */
record Job(
        InstalledCheck installed,
        Tool tool,
        Path folder,
        Optional<Path> program,
        Path home,
        List<Path> markers,
        SortedSet<Path> modules,
        List<String> files) {
    Check check() {
        return installed.check();
    }

    /** The same for the same check, tool and place, in any run. */
    String identity() {
        return Digest.sha256(String.join("\n", check().id(), tool.definition(), folder.toString(), home.toString()))
                .hex()
                .substring(0, 32);
    }
}
