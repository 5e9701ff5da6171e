package dev.skill.checks.affected;

import dev.skill.checks.declared.Dependents;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the files that a change may break. One file or module is taken to use another if it names it anywhere, which
 * holds in every language, and at worst checks a file too many.
 */
public final class DependentFiles {
    private static final List<String> MANIFESTS = List.of(
            "package.json",
            "tsconfig.json",
            "go.mod",
            "Cargo.toml",
            "pom.xml",
            "build.gradle",
            "build.gradle.kts",
            "pyproject.toml",
            "setup.py");
    private static final Pattern DECLARED_NAME = Pattern.compile(
            "(?m)(?:\"name\"\\s*:\\s*\"|^name\\s*=\\s*[\"']|^module\\s+\"?|<artifactId>\\s*)([^\\s\"'<]+)");
    private static final Pattern POM_PARENT = Pattern.compile("(?s)<parent>.*?</parent>");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+");
    private static final Set<String> NAMED_AS_FOLDER = Set.of("__init__", "index");

    private final Path root;
    private final Map<String, String> modules = new HashMap<>();
    private final Map<String, Set<String>> words = new HashMap<>();

    public DependentFiles(Path root) {
        this.root = root;
    }

    /** Those of the {@code sources} that the changed files, some of which may be gone, can affect. */
    public List<String> of(Dependents kind, Collection<String> changed, List<String> sources) {
        return kind == Dependents.MODULES ? inModules(changed, sources) : importing(changed, sources);
    }

    private List<String> inModules(Collection<String> changed, List<String> sources) {
        Map<String, List<String>> byModule = sources.stream().collect(Collectors.groupingBy(this::moduleOf));
        Set<String> reached = closure(changed.stream().map(this::moduleOf).toList(), byModule.keySet(), used -> {
            List<String> names = namesOf(used, byModule.getOrDefault(used, List.of()));
            // A module within another may reach it by a relative path, or inherit its settings.
            return user -> Path.of("/", user).startsWith(Path.of("/", used))
                    || Stream.concat(manifestsOf(user), byModule.getOrDefault(user, List.of()).stream())
                            .anyMatch(file -> names.stream().anyMatch(name -> mentions(file, name)));
        });
        return sources.stream().filter(file -> reached.contains(moduleOf(file))).toList();
    }

    private List<String> importing(Collection<String> changed, List<String> sources) {
        Set<String> reached = closure(changed, sources, used -> {
            String name = NAMED_AS_FOLDER.contains(stem(used)) ? TreePaths.name(TreePaths.parent(used)) : stem(used);
            return user -> mentions(user, name)
                    || (NAMED_AS_FOLDER.contains(stem(used))
                            && TreePaths.parent(user).equals(TreePaths.parent(used)));
        });
        // mypy refuses two scripts of one name, such as two `conftest.py`, and would then check nothing.
        Set<String> scripts = changed.stream()
                .filter(this::isScript)
                .map(TreePaths::name)
                .collect(Collectors.toCollection(HashSet::new));
        return sources.stream()
                .filter(reached::contains)
                .filter(file -> changed.contains(file) || !isScript(file) || scripts.add(TreePaths.name(file)))
                .toList();
    }

    private static Set<String> closure(
            Collection<String> start, Collection<String> all, Function<String, Predicate<String>> usersOf) {
        Set<String> reached = new HashSet<>(start);
        for (Deque<String> left = new ArrayDeque<>(reached); !left.isEmpty(); ) {
            Predicate<String> uses = usersOf.apply(left.removeFirst());
            for (String other : all) {
                if (!reached.contains(other) && uses.test(other)) {
                    reached.add(other);
                    left.add(other);
                }
            }
        }
        return reached;
    }

    /** Its folder's name, what its manifests call it, and its Python packages, which need be called neither. */
    private List<String> namesOf(String module, List<String> files) {
        Stream<String> declared = manifestsOf(module)
                .map(file -> POM_PARENT
                        .matcher(ProjectFiles.textOf(root.resolve(file)))
                        .replaceFirst(""))
                .flatMap(text -> DECLARED_NAME.matcher(text).results().limit(1))
                .map(match -> match.group(1));
        Stream<String> packages = files.stream()
                .filter(file -> file.endsWith("/__init__.py"))
                .map(file -> TreePaths.name(TreePaths.parent(file)));
        return Stream.of(Stream.of(TreePaths.name(module)), declared, packages)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    private boolean mentions(String file, String name) {
        Set<String> parts = wordsIn(name);
        return !parts.isEmpty()
                && words.computeIfAbsent(file, key -> wordsIn(ProjectFiles.textOf(root.resolve(file))))
                        .containsAll(parts);
    }

    private static Set<String> wordsIn(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    /** The nearest folder above that has a manifest, or else the root. */
    private String moduleOf(String path) {
        String folder = TreePaths.parent(path);
        String module = modules.get(folder);
        if (module == null) {
            module = folder.isEmpty() || manifestsOf(folder).findAny().isPresent() ? folder : moduleOf(folder);
            modules.put(folder, module);
        }
        return module;
    }

    private Stream<String> manifestsOf(String folder) {
        return MANIFESTS.stream()
                .map(name -> TreePaths.join(folder, name))
                .filter(file -> Files.isRegularFile(root.resolve(file)));
    }

    private boolean isScript(String file) {
        return file.endsWith(".py") && !Files.exists(root.resolve(file).resolveSibling("__init__.py"));
    }

    private static String stem(String file) {
        return TreePaths.name(file).replaceFirst("(\\.d)?\\.\\w+$", "");
    }
}
