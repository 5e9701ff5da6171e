package dev.skill.audit.context;

import static java.util.Objects.requireNonNull;

import dev.skill.agents.Agents;
import dev.skill.agents.Scope;
import dev.skill.audit.Finding;
import dev.skill.audit.lint.OwnFiles;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.glob.Glob;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that may be read: a project's, or with {@code -g} the user's own. */
final class ContextFiles {
    /** Claude Code skips a larger instruction file too. */
    private static final long LARGEST = 4 << 20;

    private final Project project;
    private final Environment environment;
    private final Limits limits;
    private final List<Path> bounds;
    private final Map<Path, Optional<Document>> documents = new HashMap<>();
    private final Set<Finding> findings = new LinkedHashSet<>();
    private @Nullable FileTree files;

    ContextFiles(Project project, Environment environment, Limits limits) {
        this.project = project;
        this.environment = environment;
        this.limits = limits;
        Stream<Path> moved = project.global()
                ? Agents.all().stream().flatMap(agent -> environment.path(agent.homeVariable()).stream())
                : Stream.empty();
        bounds = Stream.concat(Stream.of(project.root()), moved.map(Folders::real))
                .toList();
    }

    Path root() {
        return project.root();
    }

    boolean isPersonal() {
        return project.global();
    }

    Scope scope() {
        return project.scope(environment);
    }

    Limits limits() {
        return limits;
    }

    /** From the root down to the folder in which the agent is started. */
    List<Path> chain() {
        Path start = Folders.real(environment.workingFolder());
        Deque<Path> chain = new ArrayDeque<>();
        for (Path at = start.startsWith(root()) ? start : root();
                at != null && at.startsWith(root());
                at = at.getParent()) {
            chain.addFirst(at);
        }
        return List.copyOf(chain);
    }

    /** The folders off the {@link #chain} that hold a file of one of these names. */
    List<Path> otherFoldersWith(List<String> names) {
        List<Path> chain = chain();
        return files().entries().keySet().stream()
                .filter(path -> names.contains(TreePaths.name(path)) && !("/" + path).contains("/."))
                .map(path -> root().resolve(TreePaths.parent(path)))
                .distinct()
                .filter(folder -> !chain.contains(folder))
                .toList();
    }

    /** The project's own files. A home folder is never listed. */
    FileTree files() {
        if (files == null) {
            files = isPersonal() ? FileTree.EMPTY : OwnFiles.in(root(), limits);
        }
        return files;
    }

    /** Whether the path, as written, lies within what may be read. */
    boolean contains(Path path) {
        Path normal = path.normalize();
        return bounds.stream().anyMatch(normal::startsWith);
    }

    /** Where an existing path really is, unless that is out of bounds. */
    Optional<Path> real(Path path) {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        Path real = Folders.real(path);
        if (!contains(real)) {
            report(ContextRules.NOT_COUNTED.at(
                    "", name(path), 0, "`" + name(path) + "` leads outside, and was not read"));
            return Optional.empty();
        }
        return Optional.of(real);
    }

    /** Nothing for a file that is absent, blank or out of bounds. */
    Optional<Document> read(Path path) {
        return real(path).filter(Files::isRegularFile).flatMap(real -> documents.computeIfAbsent(real, this::load));
    }

    /** The first of these files of a folder that has text. */
    Optional<Document> first(Path folder, String... names) {
        return Stream.of(names)
                .flatMap(name -> read(folder.resolve(name)).stream())
                .findFirst();
    }

    /** The files within a folder, to a depth, whose names end in this way. Links are followed, each folder once. */
    List<Path> find(Path folder, String ending, int depth) {
        List<Path> found = new ArrayList<>();
        find(folder, ending, depth, new HashSet<>(), found);
        return found;
    }

    /** The files that a path or pattern names, which stands in this file of settings. */
    Stream<Path> matching(Path settingsFile, String pattern) {
        Path folder = requireNonNull(settingsFile.getParent());
        String settings = name(settingsFile);
        boolean glob = pattern.matches("(?s).*[*?{\\[].*");
        if (pattern.contains("://")
                || pattern.startsWith("~")
                || (glob ? isPersonal() : !contains(folder.resolve(pattern)))) {
            report(ContextRules.NOT_COUNTED.at("", settings, 0, "`" + pattern + "` was not read"));
            return Stream.empty();
        }
        if (!glob) {
            return Stream.of(folder.resolve(pattern));
        }
        if (!pattern.matches("(?:[^{\\[]++|\\{[^{}]*+}|\\[[^]]++])++")) {
            report(ContextRules.NOT_COUNTED.at("", settings, 0, "the pattern `" + pattern + "` was not understood"));
            return Stream.empty();
        }
        Glob matcher = new Glob(TreePaths.normalize(pattern), Glob.Syntax.EXTENDED);
        return files().entries().keySet().stream().filter(matcher::matches).map(folder::resolve);
    }

    /** Another tool's settings. If they do not parse, that is said and its defaults are assumed. */
    Optional<JsonValue> settings(Path path) {
        return read(path).flatMap(document -> {
            try {
                return Optional.of(Json.parse(document.text(), document.name())).filter(JsonValue::isObject);
            } catch (SkillException e) {
                report(document.finding(ContextRules.NOT_COUNTED, 0, e.getMessage()));
                return Optional.empty();
            }
        });
    }

    String name(Path path) {
        return project.display(path);
    }

    void report(Finding finding) {
        findings.add(finding);
    }

    List<Finding> findings() {
        return findings.stream().sorted().toList();
    }

    private void find(Path folder, String ending, int depth, Set<Path> seen, List<Path> found) {
        if (real(folder).filter(seen::add).filter(Files::isReadable).isEmpty()) {
            return;
        }
        for (Path entry : Folders.list(folder)) {
            String name = Folders.name(entry);
            if (!Files.isDirectory(entry)) {
                if (name.endsWith(ending)) {
                    found.add(entry);
                }
            } else if (depth > 1 && !name.startsWith(".")) {
                find(entry, ending, depth - 1, seen, found);
            }
        }
    }

    private Optional<Document> load(Path real) {
        long size = real.toFile().length();
        if (size > LARGEST) {
            report(ContextRules.TOO_LARGE.at(
                    "", name(real), 0, "`" + name(real) + "` is over 4 MiB, and was not read"));
            return Optional.empty();
        }
        return Optional.of(new Content.OnDisk(real, size).text())
                .map(text -> text.replace("\0", ""))
                .filter(text -> !text.isBlank())
                .map(text -> new Document(real, name(real), text));
    }
}
