package dev.skill.audit.context;

import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The scripts, targets and recipes that a project defines, in any of its folders. */
final class Tasks {
    private static final Pattern CALL = Pattern.compile(
            "(?:^|&&|;)\\s*+(?:\\$ )?((?:npm|pnpm|yarn|bun) run|make|just) ([A-Za-z][\\w:-]*+)(?=\\s*+(?:$|&&|;|#|-|\\w++=))");
    private static final Pattern RULE = Pattern.compile("(?m)^(?:alias |@)?([\\w.%$][^:#\\n]*+):");
    private static final Pattern MORE_ELSEWHERE =
            Pattern.compile("(?m)^(-?include|import|mod)\\b|^(%|\\$[({]\\w++[)}]) ?:");

    private static final Pattern WRITES_MAKEFILE =
            Pattern.compile("CMakeLists\\.txt|configure(\\.ac)?|Makefile\\.\\w+");

    private final ContextFiles workspace;

    /** Absent where what is defined cannot be known, as with a Makefile that includes others. */
    private final Map<String, Optional<Set<String>>> known = new HashMap<>();

    Tasks(ContextFiles workspace) {
        this.workspace = workspace;
    }

    /** A message for each task that the command line calls and nothing defines. */
    Stream<String> missingFrom(String commandLine) {
        return CALL.matcher(commandLine).results().flatMap(call -> missing(call.group(1), call.group(2)).stream());
    }

    private Optional<String> missing(String runner, String task) {
        String file = runner.equals("make") ? "Makefile" : runner.equals("just") ? "justfile" : "package.json";
        // All but npm also run the programs that packages bring.
        boolean program = Files.exists(workspace.root().resolve("node_modules/.bin/" + task.replace(':', '-')));
        return known.computeIfAbsent(file, this::definedIn)
                .filter(names -> !names.contains(task) && (!program || runner.startsWith("npm")))
                .map(names -> "`" + runner + " " + task + "` is in no " + file
                        + Words.didYouMean(task, names).map("; "::concat).orElse(""));
    }

    private Optional<Set<String>> definedIn(String fileName) {
        List<Path> files = workspace.files().entries().keySet().stream()
                .filter(path ->
                        TreePaths.name(path).replaceFirst("^(\\.|GNU)", "").equalsIgnoreCase(fileName))
                .map(workspace.root()::resolve)
                .toList();
        Set<String> names = new TreeSet<>();
        for (Path file : files) {
            String text = workspace.read(file).map(Document::text).orElse("");
            if (fileName.equals("package.json")) {
                scripts(text).forEach(names::add);
            } else if (MORE_ELSEWHERE.matcher(text).find()) {
                return Optional.empty();
            } else {
                RULE.matcher(text)
                        .results()
                        .forEach(rule -> names.addAll(List.of(rule.group(1).split("\\s+"))));
            }
        }
        boolean generated = fileName.equals("Makefile")
                && workspace.files().entries().keySet().stream()
                        .anyMatch(path ->
                                WRITES_MAKEFILE.matcher(TreePaths.name(path)).matches());
        return generated ? Optional.empty() : Optional.of(names);
    }

    private static Stream<String> scripts(String packageJson) {
        try {
            return Json.parse(packageJson, "package.json").node().path("scripts").properties().stream()
                    .map(Map.Entry::getKey);
        } catch (SkillException e) {
            return Stream.empty();
        }
    }
}
