package dev.skill.checks.affected;

import dev.skill.checks.files.ProjectFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a folder, as a graph of who uses whom. */
record SourceFiles(Path folder, List<String> all) {
    List<String> ending(String suffix) {
        return all.stream()
                .filter(file -> file.endsWith(suffix) && Files.isRegularFile(folder.resolve(file)))
                .toList();
    }

    String text(String file) {
        return ProjectFiles.textOf(folder.resolve(file));
    }

    /** The first group of each match. */
    static Stream<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1));
    }

    /** The changed units, and every unit that uses one, however indirectly. A unit uses another by one of its names. */
    static Set<String> reached(
            Collection<String> changed,
            Collection<String> units,
            Function<String, Stream<String>> uses,
            Function<String, Stream<String>> names) {
        Map<String, List<String>> users = new HashMap<>();
        units.forEach(unit -> uses.apply(unit)
                .distinct()
                .forEach(name ->
                        users.computeIfAbsent(name, key -> new ArrayList<>()).add(unit)));
        Set<String> reached = new HashSet<>(changed);
        Deque<String> pending = new ArrayDeque<>(changed);
        while (!pending.isEmpty()) {
            names.apply(pending.pop())
                    .flatMap(name -> users.getOrDefault(name, List.of()).stream())
                    .forEach(user -> {
                        if (reached.add(user)) {
                            pending.push(user);
                        }
                    });
        }
        return reached;
    }
}
