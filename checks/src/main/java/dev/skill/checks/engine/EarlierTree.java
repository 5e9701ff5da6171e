package dev.skill.checks.engine;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.checks.declared.Globs;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.checks.result.Diagnostic;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.files.ProcessLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The repository as it was before a change, laid out in the cache for as long as it is open. Its place is always the same,
 * so that compilers can reuse their work. What git ignores, such as installed packages, is linked and not copied.
 */
final class EarlierTree implements AutoCloseable {
    /** A tool would write through a link to one of these. */
    private static final Globs WRITTEN = new Globs(
            List.of(".git", "target", "__pycache__", ".{cache,tmp,gradle,eslintcache}", ".*_cache", "*.tsbuildinfo"));

    private final RunContext present;
    private final Path top;
    private final ProcessLock lock;

    EarlierTree(RunContext present) {
        this.present = present;
        Path folder = Folders.real(present.cache())
                .resolve("earlier-"
                        + Digest.sha256(present.top().toString()).hex().substring(0, 32));
        this.top = folder.resolve("tree");
        this.lock = ProcessLock.acquire(folder.resolve("lock"), "another check of this project", present.reporter());
    }

    /** Lays the files out, with the {@code earlier} content of the {@code changed} ones, and gives the context to run in. */
    RunContext fill(Set<String> changed, Map<String, byte[]> earlier) {
        Folders.delete(top);
        Path root = Launch.copy(present, present.root(), top);
        SortedSet<String> listed = present.files().inRepository();
        Set<Path> replaced = changed.stream().map(root::resolve).collect(Collectors.toSet());
        for (String file : changed) {
            Path path = root.resolve(file);
            if (Folders.real(Markers.folderOf(path)).startsWith(top)) {
                Folders.delete(path);
                Optional.ofNullable(earlier.get(file)).ifPresent(bytes -> AtomicFiles.writeUnflushed(path, bytes));
                listed.add(Folders.relative(top, path));
            }
        }
        listed.removeIf(file -> !Files.exists(top.resolve(file), NOFOLLOW_LINKS));
        try {
            linkTheRest(top, replaced);
        } catch (IOException e) {
            throw SkillException.io("copy", present.top(), e);
        }
        return new RunContext(
                present.files().copiedTo(root, top, listed),
                top,
                present.programs(),
                present.cache(),
                present.reporter(),
                present.deadline());
    }

    /** The job as it would have run then, on these files; nothing if it had no folder or no configuration yet. */
    Optional<Job> job(Job job, List<String> files) {
        List<Path> markers = existing(job.markers());
        if (!Files.isDirectory(inCopy(job.folder()))
                || markers.isEmpty() != job.markers().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Job(
                job.installed(),
                job.tool().with(editableInstalls(job)),
                inCopy(job.folder()),
                job.program(),
                job.home(),
                markers,
                new TreeSet<>(existing(job.modules())),
                files));
    }

    /** The finding as the tool would have worded it in the project itself. */
    Diagnostic asInProject(Diagnostic found) {
        Path file = Path.of(found.file());
        return new Diagnostic(
                found.tool(),
                found.rule(),
                found.severity(),
                file.startsWith(present.top()) ? Folders.relative(present.root(), file) : found.file(),
                found.line(),
                found.column(),
                found.message().replace(top.toString(), present.top().toString()));
    }

    @Override
    public void close() {
        try (lock) {
            Folders.delete(top);
        }
    }

    private void linkTheRest(Path folder, Set<Path> replaced) throws IOException {
        for (Path entry : Folders.list(present.top().resolve(top.relativize(folder)))) {
            Path copy = inCopy(entry);
            if (Files.isDirectory(copy, NOFOLLOW_LINKS)) {
                linkTheRest(copy, replaced);
            } else if (!Files.exists(copy, NOFOLLOW_LINKS)
                    && !replaced.contains(copy)
                    && !WRITTEN.matches(Folders.name(entry))) {
                link(entry, copy);
            }
        }
    }

    private void link(Path entry, Path copy) throws IOException {
        String name = Folders.name(entry);
        if (name.equals("node_modules")
                || (name.startsWith("@") && Markers.folderOf(entry).endsWith("node_modules"))) {
            Files.createDirectory(copy);
            linkTheRest(copy, Set.of());
        } else if (name.endsWith(".lock") && Files.isRegularFile(entry)) {
            Files.copy(entry, copy);
        } else {
            Files.createSymbolicLink(copy, isWorkspacePackage(entry) ? inCopy(Folders.real(entry)) : entry);
        }
    }

    /** Such a link must lead to the package's earlier state, or whatever the change broke would seem to have been broken. */
    private boolean isWorkspacePackage(Path entry) {
        Path real = Files.isSymbolicLink(entry) ? Folders.real(entry) : entry;
        return !real.equals(entry)
                && real.startsWith(present.top())
                && !("/" + Folders.relative(present.top(), real)).contains("/node_modules");
    }

    /** For the same reason, Python must find the project's own packages here before it follows a {@code .pth} file. */
    private Map<String, String> editableInstalls(Job job) {
        List<String> folders = present.programs().find("python", job.home()).stream()
                .map(python -> python.resolve("../..").normalize())
                .flatMap(Inputs::changedByInstalling)
                .filter(folder -> folder.endsWith("site-packages"))
                .flatMap(folder -> Folders.list(folder).stream())
                .filter(file -> Folders.name(file).endsWith(".pth"))
                .flatMap(file -> ProjectFiles.textOf(file).lines())
                .filter(line -> line.startsWith(present.top().toString())
                        && Path.of(line).startsWith(present.top()))
                .map(line -> inCopy(Path.of(line)).toString())
                .toList();
        return folders.isEmpty() ? Map.of() : Map.of("PYTHONPATH", String.join(java.io.File.pathSeparator, folders));
    }

    private List<Path> existing(Collection<Path> paths) {
        return paths.stream().map(this::inCopy).filter(Files::exists).toList();
    }

    private Path inCopy(Path path) {
        return top.resolve(present.top().relativize(path));
    }
}
