package dev.skill.core.glob;

import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Patterns in the syntax of {@code .gitignore}. The last that matches decides, and one that starts with {@code !} says no. */
public final class PathPatterns {
    private record Rule(Glob glob, boolean foldersOnly, boolean negated) {}

    private final List<Rule> rules = new ArrayList<>();

    /** With {@code anchored}, a pattern without a slash matches only at the top unless it is negated, as in npm's {@code files}. */
    public PathPatterns(List<String> lines, boolean anchored) {
        for (String written : lines) {
            String line = written.stripTrailing();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            boolean negated = line.startsWith("!");
            String pattern = line.substring(negated ? 1 : 0);
            boolean anywhere =
                    (negated || !anchored) && !pattern.replaceFirst("/$", "").contains("/");
            String parts = Stream.of(((anywhere ? "**/" : "") + pattern).split("/"))
                    .filter(part -> !part.isEmpty() && !part.equals("."))
                    .collect(Collectors.joining("/"));
            // In `files`, `.` is the whole folder.
            boolean whole = parts.isEmpty() && anchored;
            rules.add(new Rule(
                    new Glob(whole ? "**" : parts, Glob.Syntax.GITIGNORE), !whole && pattern.endsWith("/"), negated));
        }
    }

    /** What the patterns say of this very path; empty if none matches. */
    public Optional<Boolean> verdict(String path, BooleanSupplier isFolder) {
        return last(rule -> rule.glob().matches(path) && (!rule.foldersOnly() || isFolder.getAsBoolean()));
    }

    /** What they say of a file, where a pattern for a folder holds for all within it. */
    public Optional<Boolean> verdictWithin(String file) {
        return last(rule -> rule.glob().covers(rule.foldersOnly() ? TreePaths.parent(file) : file));
    }

    /** Without the patterns that match this file. */
    public PathPatterns sparing(String file) {
        PathPatterns rest = new PathPatterns(List.of(), false);
        rules.stream()
                .filter(rule -> rule.negated() || !rule.glob().matches(file))
                .forEach(rest.rules::add);
        return rest;
    }

    private Optional<Boolean> last(Predicate<Rule> applies) {
        return rules.stream().filter(applies).reduce((earlier, later) -> later).map(rule -> !rule.negated());
    }
}
