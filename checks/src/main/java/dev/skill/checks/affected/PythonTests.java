package dev.skill.checks.affected;

import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Test files that import a changed module, or lie under a {@code conftest.py} that does. A change in anything else reaches them all. */
final class PythonTests {
    private static final Pattern IMPORT = Pattern.compile(
            "(?m)(?:^|[;:])[ \\t]*(?:from[ \\t]+(\\.*)([\\w.]*)[ \\t]+)?import[ \\t]*(\\([^)]*\\)|(?:\\\\\\r?\\n|[^\\n#;])++)",
            Pattern.UNICODE_CHARACTER_CLASS);

    private PythonTests() {}

    static Stream<String> find(SourceFiles sources, List<String> changed) {
        List<String> files = sources.ending(".py");
        Set<String> reached =
                SourceFiles.reached(changed, files, file -> imports(file, sources.text(file)), PythonTests::names);
        List<String> folders = reached.stream()
                .filter(file -> TreePaths.name(file).equals("conftest.py") || !file.endsWith(".py"))
                .map(TreePaths::parent)
                .toList();
        return files.stream()
                .filter(file -> TreePaths.name(file).matches("test_.*|.*_test\\.py"))
                .filter(test ->
                        reached.contains(test) || folders.stream().anyMatch(folder -> TreePaths.isWithin(test, folder)))
                .map(test -> "./" + test);
    }

    /** Any folder may be on the module path, so each ending of the dotted path is a name. */
    private static Stream<String> names(String file) {
        List<String> parts = List.of(file.replaceFirst("(/__init__)?\\.py$", "").split("/"));
        return IntStream.range(0, parts.size()).mapToObj(from -> String.join(".", parts.subList(from, parts.size())));
    }

    private static Stream<String> imports(String file, String text) {
        List<String> modules = new ArrayList<>();
        IMPORT.matcher(text).results().forEach(statement -> {
            String base = statement.group(1) == null
                    ? ""
                    : base(file, statement.group(1).length(), statement.group(2)) + ".";
            for (String item :
                    statement.group(3).replaceAll("#.*|[()\\\\]", " ").split(",")) {
                modules.add(base + item.strip().split("\\s")[0]);
            }
        });
        // Importing a module runs each package above it.
        return modules.stream()
                .map(module -> List.of(module.replaceFirst("^\\.+", "").split("\\.")))
                .flatMap(parts ->
                        IntStream.rangeClosed(1, parts.size()).mapToObj(to -> String.join(".", parts.subList(0, to))));
    }

    private static String base(String file, int dots, String module) {
        String folder = dots == 0 ? "" : file;
        for (int i = 0; i < dots; i++) {
            folder = TreePaths.parent(folder);
        }
        return TreePaths.join(folder, module).replaceFirst("/$", "").replace('/', '.');
    }
}
