package dev.skill.checks.affected;

import dev.skill.core.tree.TreePaths;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of the crates that changed, or whose manifest names one that did. A change outside every crate reaches them all. */
final class CargoTests {
    private static final String MANIFEST = "Cargo.toml";
    private static final Pattern NAME =
            Pattern.compile("(?m)^\\[package][^\\n]*+\\n(?:(?!\\[|name\\s*=)[^\\n]*+\\n)*+name\\s*=\\s*[\"']([\\w-]+)");
    private static final Pattern WORD = Pattern.compile("([\\w-]+)");

    private CargoTests() {}

    static Stream<String> find(SourceFiles sources, List<String> changed) {
        Map<String, String> crates = new HashMap<>();
        boolean workspace = sources.text(MANIFEST).contains("[workspace");
        for (String manifest : workspace ? sources.ending(MANIFEST) : List.of(MANIFEST)) {
            String text = sources.text(manifest);
            if (manifest.equals(MANIFEST) || !text.contains("[workspace]")) {
                SourceFiles.matches(NAME, text)
                        .findFirst()
                        .ifPresent(name -> crates.put(TreePaths.parent(manifest), name));
            }
        }
        List<String> touched = changed.stream()
                .flatMap(file -> crates.keySet().stream()
                        .filter(folder -> TreePaths.isWithin(file, folder) && !file.startsWith("Cargo."))
                        .max(Comparator.comparingInt(String::length))
                        .map(Stream::of)
                        .orElseGet(crates.keySet()::stream))
                .toList();
        Function<String, Stream<String>> name = folder -> Stream.ofNullable(crates.get(folder));
        return SourceFiles.reached(
                        touched,
                        crates.keySet(),
                        folder -> SourceFiles.matches(WORD, sources.text(TreePaths.join(folder, MANIFEST))),
                        name)
                .stream()
                .flatMap(name);
    }
}
