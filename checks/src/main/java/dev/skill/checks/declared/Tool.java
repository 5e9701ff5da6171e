package dev.skill.checks.declared;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One way of doing a check.
 *
 * @param run empty for the built-in check of syntax
 * @param fix empty if it fixes nothing
 * @param stdin whether {@code run} is a formatter that reads one file on stdin and prints it
 * @param config a file of the skill that is a template for the tool's configuration
 * @param findings the exit codes that mean that it found something
 * @param inputs the other files that its verdict depends on; without them nothing is cached
 * @param scratch whether it runs in a copy of the project
 * @param definition the declaration's text, which is part of the cache's key
 */
public record Tool(
        String name,
        Scope scope,
        List<String> run,
        List<String> fix,
        boolean stdin,
        Map<String, String> env,
        Optional<String> config,
        Duration timeout,
        List<Integer> findings,
        OutputFormat output,
        Optional<Globs> inputs,
        boolean scratch,
        Optional<Affected> affected,
        String install,
        String definition) {
    /**
     * Which files a tool is for, and where it runs.
     *
     * @param markers one must be in or above the file's folder; a tool with none is a default
     * @param unless none may be
     * @param root it runs by the nearest of these or of its markers; failing both, in the project's root
     * @param modules a pattern, with {@code {path}} for the way down, that in a higher marker makes the folder one of its modules
     * @param references whether it also runs for each file that the marker's {@code references} name
     */
    public record Scope(
            Globs files,
            Globs exclude,
            List<Marker> markers,
            List<Marker> unless,
            List<Marker> root,
            Optional<String> modules,
            boolean references) {
        public boolean covers(String file) {
            return files.matches(file) && !exclude.matches(file);
        }
    }

    public boolean isSyntax() {
        return run.isEmpty();
    }
}
