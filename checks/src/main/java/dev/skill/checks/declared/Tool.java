package dev.skill.checks.declared;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
 * @param dependents which other files it is given, where it checks a change
 * @param inHooks false for a default that the project has not chosen, which runs only on a command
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
        Optional<Dependents> dependents,
        boolean inHooks,
        String install,
        String definition) {
    /**
     * Which files a tool is for, and where it runs.
     *
     * @param markers one must be in or above the file's folder; a tool with none is a default
     * @param when if there are any, one of these must be too
     * @param unless none may be
     * @param root it runs by the nearest of these or of its markers; failing both, in the project's root
     * @param modules a pattern, with {@code {path}} for the way down, that in a higher marker makes the folder one of its modules
     * @param references whether it also runs for each file that the marker's {@code references} name
     */
    public record Scope(
            Globs files,
            Globs exclude,
            List<Marker> markers,
            List<Marker> when,
            List<Marker> unless,
            List<Marker> root,
            Optional<String> modules,
            boolean references) {
        public boolean covers(String file) {
            return files.matches(file) && !exclude.matches(file);
        }
    }

    /** Its inputs, and every file that could be one of its markers. */
    public Globs watched() {
        return new Globs(Stream.concat(
                        inputs.stream().flatMap(globs -> globs.patterns().stream()),
                        Stream.concat(scope.markers().stream(), scope.root().stream())
                                .flatMap(marker -> marker.name().patterns().stream()))
                .toList());
    }

    /** With these variables too. */
    public Tool with(Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(env);
        all.putAll(variables);
        return new Tool(
                name,
                scope,
                run,
                fix,
                stdin,
                all,
                config,
                timeout,
                findings,
                output,
                inputs,
                scratch,
                affected,
                dependents,
                inHooks,
                install,
                definition);
    }

    public boolean isSyntax() {
        return run.isEmpty();
    }
}
