package dev.skill.checks.affected;

import dev.skill.core.tree.TreePaths;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Packages with tests that changed, or import one that did. A change in {@code go.mod} or {@code go.sum} reaches them all. */
final class GoTests {
    private static final Pattern MODULE = Pattern.compile("(?m)^module\\s+\"?([^\\s\"]+)");
    private static final Pattern QUOTED = Pattern.compile("\"([^\\s\"]+)\"");

    private GoTests() {}

    static Stream<String> find(SourceFiles sources, List<String> changed) {
        String module =
                SourceFiles.matches(MODULE, sources.text("go.mod")).findFirst().orElse("");
        List<String> inner =
                sources.ending("/go.mod").stream().map(TreePaths::parent).toList();
        Map<String, List<String>> packages = sources.ending(".go").stream()
                .filter(file -> !("/" + file).contains("/testdata/")
                        && !file.startsWith("vendor/")
                        && inner.stream().noneMatch(folder -> TreePaths.isWithin(file, folder)))
                .collect(Collectors.groupingBy(TreePaths::parent));
        Set<String> reached = changed.contains("go.mod") || changed.contains("go.sum")
                ? packages.keySet()
                : SourceFiles.reached(
                        changed.stream()
                                .map(file -> TreePaths.parent(file.replaceFirst("(^|/)testdata/.*", "$1x")))
                                .toList(),
                        packages.keySet(),
                        folder -> packages.getOrDefault(folder, List.of()).stream()
                                .flatMap(file -> SourceFiles.matches(QUOTED, sources.text(file))),
                        folder -> Stream.of(folder.isEmpty() ? module : module + "/" + folder));
        return reached.stream()
                .filter(folder ->
                        packages.getOrDefault(folder, List.of()).stream().anyMatch(file -> file.endsWith("_test.go")))
                .map(folder -> "./" + folder);
    }
}
