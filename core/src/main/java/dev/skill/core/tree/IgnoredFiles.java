package dev.skill.core.tree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import dev.skill.core.glob.PathPatterns;
import dev.skill.core.process.Git;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which paths of a folder git ignores. A path that git tracks, or that holds one, is never ignored.
 *
 * <p>Git's own answer would not do: where the whole folder is ignored, as a store often is, it names every file. Here a
 * pattern from outside the folder counts only if it picks among the folder's files. The folder need not be in a repository.
 */
public final class IgnoredFiles implements Predicate<String> {
    /** A name that only a pattern for everything matches. */
    private static final String ANY_NAME = "\u0001any\u0001";

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Environment environment;
    private final Path top;
    private final boolean inRepository;
    private final String prefix;
    private final Map<String, PathPatterns> ignoreFiles = new HashMap<>();
    private final PathPatterns personal;
    private @Nullable Predicate<String> tracked;

    public IgnoredFiles(Path folder, Environment environment) {
        Path real = Folders.real(folder);
        this.environment = environment.in(real);
        this.top = Folders.repositoryAround(real);
        this.inRepository = Files.exists(top.resolve(".git"));
        this.prefix = Folders.relative(top, real);
        this.personal = (inRepository
                        ? patterns(Stream.of(globalExcludes(), top.resolve(".git/info/exclude")))
                        : patterns(Stream.empty()))
                .sparing(TreePaths.join(prefix, ANY_NAME));
    }

    @Override
    public boolean test(String path) {
        for (String at = path; !at.isEmpty(); at = TreePaths.parent(at)) {
            if (matches(TreePaths.join(prefix, at))) {
                return !isTracked(path);
            }
        }
        return false;
    }

    /** The nearest ignore file that has an opinion decides. The path counts from the repository's top. */
    private boolean matches(String path) {
        BooleanSupplier isFolder = () -> Files.isDirectory(top.resolve(path), NOFOLLOW_LINKS);
        for (String at = path; !at.isEmpty(); ) {
            at = TreePaths.parent(at);
            Optional<Boolean> verdict =
                    ignoreFiles.computeIfAbsent(at, this::ignoreFile).verdict(below(at, path), isFolder);
            if (verdict.isPresent()) {
                return verdict.get();
            }
        }
        return personal.verdict(path, isFolder).orElse(false);
    }

    private PathPatterns ignoreFile(String at) {
        PathPatterns patterns = patterns(Stream.of(top.resolve(at).resolve(".gitignore")));
        return TreePaths.isWithin(at, prefix)
                ? patterns
                : patterns.sparing(below(at, TreePaths.join(prefix, ANY_NAME)));
    }

    private static String below(String folder, String path) {
        return path.substring(folder.isEmpty() ? 0 : folder.length() + 1);
    }

    private static PathPatterns patterns(Stream<Path> files) {
        return new PathPatterns(
                files.filter(Files::isRegularFile)
                        .flatMap(file -> Content.of(file).text().lines())
                        .toList(),
                false);
    }

    private Path globalExcludes() {
        return Git.ask(environment, "", PATIENCE, "config", "--path", "core.excludesFile")
                .map(exit -> top.resolve(exit.out().strip()))
                .orElseGet(() -> environment
                        .variable("XDG_CONFIG_HOME")
                        .map(Path::of)
                        .orElse(environment.home().resolve(".config"))
                        .resolve("git/ignore"));
    }

    /** Where git cannot say, any file may be tracked. */
    private boolean isTracked(String path) {
        if (tracked == null) {
            Optional<SortedSet<String>> listed = inRepository
                    ? Git.ask(
                                    environment,
                                    "",
                                    PATIENCE,
                                    "-c",
                                    "core.fsmonitor=false",
                                    "ls-files",
                                    "-z",
                                    "--recurse-submodules")
                            .map(exit -> new TreeSet<>(List.of(exit.out().split("\0"))))
                    : Optional.of(new TreeSet<>());
            tracked = file -> listed.map(files -> holds(files, file)).orElse(true);
        }
        return tracked.test(path);
    }

    /** Whether the path is one of these files, or a folder above one. */
    public static boolean holds(SortedSet<String> files, String path) {
        return files.contains(path)
                || !files.subSet(path + '/', path + (char) ('/' + 1)).isEmpty();
    }
}
