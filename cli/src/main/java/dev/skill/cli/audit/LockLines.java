package dev.skill.cli.audit;

import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import java.util.List;

/** Places a finding about a package on its entry in the lock, where a pull request shows it. */
final class LockLines {
    /** For packages that are in no lock. */
    static final LockLines NOWHERE = new LockLines("", "");

    private final String file;
    private final List<String> lines;

    LockLines(Project project) {
        this(
                project.display(project.lockFile()),
                TextFiles.readIfExists(project.lockFile()).orElse(""));
    }

    private LockLines(String file, String text) {
        this.file = file;
        this.lines = text.lines().toList();
    }

    Finding at(Rule rule, LockedPackage locked, String message) {
        return rule.at(
                locked.name().text(),
                file,
                lines.indexOf("    " + Json.quote(locked.name().text()) + ": {") + 1,
                message);
    }
}
