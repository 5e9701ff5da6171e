package dev.skill.checks.hooks;

import dev.skill.checks.result.CheckReport;
import dev.skill.checks.result.Skipped;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.Printable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Remembers, for a project, the missing tools of which its user has been told. */
record MissingTools(Path record) {
    /** A notice of those not yet told, which from now on count as told. */
    Optional<String> notice(CheckReport report) throws IOException {
        Set<String> told =
                TextFiles.readIfExists(record).orElse("").lines().collect(Collectors.toCollection(HashSet::new));
        List<String> lines = new ArrayList<>();
        for (Skipped skip : report.skipped()) {
            String tool = Printable.line(skip.tool());
            if (skip.cause() == Skipped.Cause.MISSING && told.add(tool)) {
                HookFolder.append(record, tool + "\n");
                lines.add(Feedback.shortened(skip.check() + ": " + skip.reason() + "; " + skip.hint()));
            }
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of("agent-skill could not run every check of this turn:\n" + String.join("\n", lines));
    }
}
