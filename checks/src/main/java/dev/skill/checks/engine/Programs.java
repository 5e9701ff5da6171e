package dev.skill.checks.engine;

import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.process.Git;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds programs in the project, the nearest package first, and then on PATH. Nothing is ever downloaded. */
final class Programs {
    private static final List<String> BIN_FOLDERS =
            List.of("node_modules/.bin", ".venv/bin", "venv/bin", ".venv/Scripts", "venv/Scripts");

    private final Environment environment;
    private final Path top;
    private final boolean trusted;
    private final Map<Path, Boolean> uncommitted = new ConcurrentHashMap<>();
    private final Map<List<String>, Optional<Path>> found = new ConcurrentHashMap<>();

    /** {@code top} is the highest folder to look in. Unless it is {@code trusted}, programs that came with the clone are passed over. */
    Programs(Environment environment, Path top, boolean trusted) {
        this.trusted = trusted;
        this.environment = environment;
        this.top = top;
    }

    /** The program for a file in this folder. */
    Optional<Path> find(String name, Path folder) {
        return found.computeIfAbsent(
                List.of(name, folder.toString()), key -> environmentIn(folder).findProgram(name));
    }

    /** The package whose own program this is, if it is in one of a package's folders of programs. */
    static Optional<Path> homeOf(Path program) {
        return Optional.ofNullable(program.getParent())
                .filter(bin -> BIN_FOLDERS.stream().anyMatch(bin::endsWith))
                .map(bin -> bin.resolve("../..").normalize());
    }

    /** The Gradle that this folder's wrapper has already downloaded. The wrapper itself is never run, since it would download one. */
    private Stream<Path> wrappedGradle(Path folder) {
        Path home = environment
                .path("GRADLE_USER_HOME")
                .orElseGet(() -> environment.home().resolve(".gradle"));
        return TextFiles.readIfExists(folder.resolve("gradle/wrapper/gradle-wrapper.properties")).stream()
                .flatMap(text -> Pattern.compile("(?m)^distributionUrl.*/(gradle-[\\w.-]+)\\.zip")
                        .matcher(text)
                        .results())
                .flatMap(match -> Folders.list(home.resolve("wrapper/dists").resolve(match.group(1))).stream())
                .flatMap(download -> Folders.list(download).stream())
                .map(unpacked -> unpacked.resolve("bin"))
                .filter(Files::isDirectory);
    }

    /** Asks about all of {@code node_modules} or the virtual environment, which may itself be a link or a submodule. */
    private boolean isUncommitted(Path bin) {
        return uncommitted.computeIfAbsent(
                bin.resolve("..").normalize(),
                installed -> Git.ask(
                                environment.in(installed.resolve("..").normalize()),
                                "",
                                Duration.ofSeconds(20),
                                "ls-files",
                                "--",
                                ":(icase)" + Folders.name(installed))
                        .filter(exit -> exit.stdout().length == 0)
                        .isPresent());
    }

    /** With the project's programs first on PATH, so that a tool finds the project's own interpreter. */
    Environment environmentIn(Path folder) {
        List<String> path = new ArrayList<>();
        for (Path at = folder; at != null && at.startsWith(top); at = at.getParent()) {
            BIN_FOLDERS.stream()
                    .map(at::resolve)
                    .filter(Files::isDirectory)
                    .filter(bin -> trusted || isUncommitted(bin))
                    .forEach(bin -> path.add(bin.toString()));
            wrappedGradle(at).forEach(bin -> path.add(bin.toString()));
        }
        environment.variable("PATH").or(() -> environment.variable("Path")).ifPresent(path::add);
        Map<String, String> variables = new HashMap<>(environment.variables());
        variables.remove("Path");
        variables.put("PATH", String.join(java.io.File.pathSeparator, path));
        return new Environment(folder, variables);
    }
}
