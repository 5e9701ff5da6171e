package dev.skill.checks.affected;

import dev.skill.checks.declared.Affected;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Picks the finder for a language. */
public final class AffectedTests {
    private AffectedTests() {}

    /** What to give the test runner. {@code all} is every file in the folder, and {@code changed} may hold deleted ones. */
    public static List<String> find(Affected kind, Path folder, List<String> all, List<String> changed) {
        SourceFiles sources = new SourceFiles(folder, all);
        Stream<String> tests = switch (kind) {
            case PYTHON -> PythonTests.find(sources, changed);
            case GO -> GoTests.find(sources, changed);
            case CARGO -> CargoTests.find(sources, changed);
            case JAVA -> JavaTests.find(sources, changed);
        };
        return tests.distinct().sorted().toList();
    }
}
