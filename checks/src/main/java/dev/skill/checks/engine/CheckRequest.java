package dev.skill.checks.engine;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Phase;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.files.Change;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What to check, and how.
 *
 * @param paths files and folders, absolute or from the project's root; one that is gone counts only for choosing tests
 * @param only if not empty, the only packages, checks ({@code PACKAGE:NAME}) or tools to run
 * @param budget the time after which tools are ended and no more are started, whatever their own timeouts
 * @param change what made these files differ from an earlier state; with it, what it broke in other files counts too
 */
public record CheckRequest(
        List<Path> paths,
        Set<Phase> phases,
        Writes writes,
        List<String> only,
        boolean useCache,
        Optional<Duration> budget,
        Optional<Change> change) {

    /** For the files as they are, whatever came before. */
    public CheckRequest(
            List<Path> paths,
            Set<Phase> phases,
            Writes writes,
            List<String> only,
            boolean useCache,
            Optional<Duration> budget) {
        this(paths, phases, writes, only, useCache, budget, Optional.empty());
    }

    boolean wants(Check check, Tool tool) {
        return only.isEmpty() || check.isNamedIn(only, tool);
    }

    /** What a run may change. */
    public enum Writes {
        /** A file that is not formatted is a warning. */
        NOTHING,
        FORMATTING,
        /** Formatting, and the linters' safe fixes. */
        FIXES
    }
}
