package dev.skill.checks.affected;

import dev.skill.core.tree.TreePaths;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The test classes that name a changed class, or a class that does. A change in anything else reaches them all. */
final class JavaTests {
    private static final Pattern TYPE = Pattern.compile("\\b(\\p{Lu}[\\p{L}\\p{N}_]*)");
    /** Surefire's default. */
    private static final Pattern TEST = Pattern.compile("Test[\\p{L}\\p{N}_]*|[\\p{L}\\p{N}_]*(Tests?|TestCase)");

    private JavaTests() {}

    static Stream<String> find(SourceFiles sources, List<String> changed) {
        List<String> files = sources.ending(".java");
        Set<String> reached = changed.stream().allMatch(file -> file.endsWith(".java"))
                ? SourceFiles.reached(
                        changed,
                        files,
                        file -> SourceFiles.matches(TYPE, sources.text(file)),
                        file -> Stream.of(className(file)))
                : Set.copyOf(files);
        return files.stream()
                .filter(file -> reached.contains(file) && ("/" + file).contains("/test/"))
                .map(JavaTests::className)
                .filter(TEST.asMatchPredicate());
    }

    private static String className(String file) {
        return TreePaths.name(file).replaceFirst("\\.java$", "");
    }
}
