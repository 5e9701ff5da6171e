package dev.skill.checks.engine;

import dev.skill.checks.result.Diagnostic;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The diagnostics that a project has accepted for now. For each file and rule it holds one measure for each: the largest
 * number in the message, outside quotes. So code may move or be renamed, but not get worse, and nothing new is let in.
 */
public final class Baseline {
    public static final String FILE = "skill-baseline.json";

    private static final int FORMAT = 1;
    private static final Pattern NUMBER =
            Pattern.compile("'[^']*'|\"[^\"]*\"|`[^`]*`|\\b(\\d{1,3}(?:,\\d{3}){1,2}|\\d{1,9})\\b");

    private final Path file;
    /** By file and then by rule, the largest first. */
    private final SortedMap<String, SortedMap<String, List<Long>>> accepted = new TreeMap<>();

    Baseline(Path root) {
        this.file = root.resolve(FILE);
        TextFiles.readIfExists(file).map(text -> Json.parse(text, FILE)).ifPresent(json -> {
            if (json.get("baselineVersion").integer(0) != FORMAT) {
                throw json.get("baselineVersion")
                        .invalid("must be " + FORMAT)
                        .hint("a later format needs a newer `skill`");
            }
            json.get("files")
                    .fields()
                    .forEach((name, rules) -> rules.fields().forEach((rule, measures) -> {
                        List<Long> numbers = new ArrayList<>(measures.items(measure -> measure.integer(0)));
                        numbers.sort(Comparator.reverseOrder());
                        accepted.computeIfAbsent(name, key -> new TreeMap<>()).put(rule, numbers);
                    }));
        });
    }

    /** Those that it accepts. One that is exactly as recorded is matched first, so that the report names the one that is new. */
    synchronized Set<Diagnostic> covered(Collection<Diagnostic> diagnostics) {
        Map<List<String>, List<Long>> unused = new HashMap<>();
        Set<Diagnostic> covered = new HashSet<>();
        for (boolean exact : List.of(true, false)) {
            for (Diagnostic found : diagnostics.stream()
                    .sorted(Comparator.comparingLong(Baseline::measure).reversed())
                    .toList()) {
                List<Long> left = unused.computeIfAbsent(
                        List.of(found.file(), rule(found)),
                        key -> new ArrayList<>(accepted.getOrDefault(found.file(), new TreeMap<>())
                                .getOrDefault(rule(found), List.of())));
                int index = exact
                        ? left.indexOf(measure(found))
                        : !left.isEmpty() && left.get(0) >= measure(found) ? 0 : -1;
                if (index >= 0 && covered.add(found)) {
                    left.remove(index);
                }
            }
        }
        return covered;
    }

    /** Replaces what it holds of this tool for these files. */
    synchronized void accept(String tool, Collection<String> files, Collection<Diagnostic> diagnostics) {
        files.forEach(name ->
                accepted.getOrDefault(name, new TreeMap<>()).keySet().removeIf(rule -> rule.startsWith(tool + ":")));
        diagnostics.stream()
                .filter(found -> files.contains(found.file()))
                .sorted(Comparator.comparingLong(Baseline::measure).reversed())
                .forEach(found -> accepted.computeIfAbsent(found.file(), key -> new TreeMap<>())
                        .computeIfAbsent(rule(found), key -> new ArrayList<>())
                        .add(measure(found)));
    }

    /** With a line for each rule, so that branches merge. */
    synchronized void write() {
        String files = accepted.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty() && Files.exists(file.resolveSibling(entry.getKey())))
                .map(entry -> entry.getValue().entrySet().stream()
                        .map(rule -> "\n      " + Json.quote(rule.getKey()) + ": " + rule.getValue())
                        .collect(Collectors.joining(",", "\n    " + Json.quote(entry.getKey()) + ": {", "\n    }")))
                .collect(Collectors.joining(","));
        AtomicFiles.write(
                file,
                "{\n  \"baselineVersion\": " + FORMAT + ",\n  \"files\": {" + files + (files.isEmpty() ? "" : "\n  ")
                        + "}\n}\n");
    }

    private static String rule(Diagnostic found) {
        return found.tool() + ":" + found.rule();
    }

    private static long measure(Diagnostic found) {
        return NUMBER.matcher(found.message())
                .results()
                .filter(match -> match.group(1) != null)
                .mapToLong(match -> Long.parseLong(match.group(1).replace(",", "")))
                .max()
                .orElse(0);
    }
}
