package dev.skill.operations.audit;

import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Places a finding about a package on its entry in the lock, where a pull request shows it. */
final class LockLines {
    /** For packages that are in no lock. */
    static final LockLines NOWHERE = new LockLines("", "");

    private final String file;
    private final Map<String, Integer> numbers = new HashMap<>();

    LockLines(Project project) {
        this(
                project.display(project.lockFile()),
                TextFiles.readIfExists(project.lockFile()).orElse(""));
    }

    private LockLines(String file, String text) {
        this.file = file;
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            numbers.putIfAbsent(lines.get(i), i + 1);
        }
    }

    Finding at(Rule rule, LockedPackage locked, String message) {
        return rule.at(
                locked.name().text(),
                file,
                numbers.getOrDefault("    " + Json.quote(locked.name().text()) + ": {", 0),
                message);
    }
}
