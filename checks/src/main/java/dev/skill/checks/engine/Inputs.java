package dev.skill.checks.engine;

import dev.skill.checks.declared.Globs;
import dev.skill.checks.files.Walk;
import dev.skill.core.Digest;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of everything but a file itself that a tool's verdict on it depends on. It is read afresh for each phase. */
final class Inputs {
    private static final Pattern VARIABLES = Pattern.compile(
            "PATH|VIRTUAL_ENV|CLASSPATH|(PYTHON|PYLINT|MYPY|RUFF|NODE|BIOME|ESLINT|GO|CGO|CARGO|RUST|CLIPPY|JAVA|JDK|MAVEN|SHELLCHECK|HADOLINT).*");

    /** A larger file is data, and is known by its size and time. */
    private static final long MOST_HASHED_BYTES = 4 << 20;

    private final RunContext workspace;
    private final Map<String, String> hashes = new ConcurrentHashMap<>();
    private @Nullable Walk walk;

    Inputs(RunContext workspace) {
        this.workspace = workspace;
    }

    /** {@code instead} gives the hashes of some files, by their paths in the repository, at another time. */
    String of(Job job, Map<String, String> instead) {
        StringJoiner state = new StringJoiner("\n")
                .add(job.installed().version())
                .add(job.check().settings().toString());
        job.program().ifPresent(program -> state.add(stamp(program)));
        new TreeMap<>(workspace.programs().environmentIn(job.home()).variables()).forEach((name, value) -> {
            if (VARIABLES.matcher(name).matches()) {
                state.add(name + "=" + value);
            }
        });
        Globs watched = job.tool().watched();
        SortedSet<String> files = new TreeSet<>(walk().files());
        files.addAll(instead.keySet());
        for (String file : files) {
            if (watched.matches(file)) {
                String hash = instead.containsKey(file)
                        ? instead.get(file)
                        : hashes.computeIfAbsent(
                                file, key -> identify(workspace.top().resolve(file)));
                if (!RunContext.NO_FILE.equals(hash)) {
                    state.add(file + " " + hash);
                }
            }
        }
        walk().installed().stream()
                .map(workspace.top()::resolve)
                .flatMap(Inputs::changedByInstalling)
                .forEach(path -> state.add(stamp(path)));
        workspace.programs().environmentIn(job.home()).path("VIRTUAL_ENV").stream()
                .flatMap(Inputs::changedByInstalling)
                .forEach(path -> state.add(stamp(path)));
        return Digest.sha256(state.toString()).hex();
    }

    private synchronized Walk walk() {
        if (walk == null) {
            walk = Walk.of(workspace.top());
        }
        return walk;
    }

    /** Installed packages are too many to read, but installing one changes one of these. */
    static Stream<Path> changedByInstalling(Path folder) {
        return Stream.concat(
                Stream.of(".", ".package-lock.json", ".modules.yaml", ".yarn-state.yml", "Lib/site-packages")
                        .map(folder::resolve),
                Folders.list(folder.resolve("lib")).stream().map(python -> python.resolve("site-packages")));
    }

    private static String identify(Path file) {
        return file.toFile().length() > MOST_HASHED_BYTES ? stamp(file) : RunContext.hash(file);
    }

    private static String stamp(Path path) {
        try {
            return path.toRealPath() + " " + Files.size(path) + " " + Files.getLastModifiedTime(path);
        } catch (IOException e) {
            return "none";
        }
    }
}
