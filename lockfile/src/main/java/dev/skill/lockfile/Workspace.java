package dev.skill.lockfile;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project whose {@code workspaces} name folders below it. Each has a manifest and a store of its own, and all share one lock. */
public final class Workspace {
    public static final String KEY = "workspaces";

    private final Project top;
    private final Parsed<Optional<Manifest>> manifest;
    private final Parsed<List<WorkspaceLock>> lock;

    /** Hundreds of members ask for the same file, which is parsed again only when it has changed. */
    private static final class Parsed<T> {
        private final Path file;
        private final Supplier<T> parse;
        private String stamp = "";
        private @Nullable T value;

        Parsed(Path file, Supplier<T> parse) {
            this.file = file;
            this.parse = parse;
        }

        synchronized T get() {
            String now;
            try {
                BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
                now = seen.fileKey() + " " + seen.size() + " " + seen.lastModifiedTime();
            } catch (IOException e) {
                return parse.get();
            }
            if (value == null || !now.equals(stamp)) {
                value = parse.get();
                stamp = now;
            }
            return value;
        }
    }

    Workspace(Path root) {
        top = new Project(root, false);
        manifest = new Parsed<>(top.manifestFile(), top::manifestIfAny);
        lock = new Parsed<>(
                top.lockFile(),
                () -> TextFiles.readIfExists(top.lockFile())
                        .map(text -> WorkspaceLock.parseSides(text, Lock.FILE))
                        .orElse(List.of()));
    }

    /** That of the project, if it is a root or a member. A root whose lock still has members is one until the next install. */
    public static Optional<Workspace> of(Project project) {
        if (project.workspace() != null || project.global()) {
            return Optional.ofNullable(project.workspace());
        }
        boolean isRoot = project.manifestOrEmpty().field(KEY).isPresent()
                || TextFiles.readIfExists(project.lockFile()).orElse("").contains("\n  \"" + KEY + "\": {");
        return isRoot ? Optional.of(new Workspace(project.root())) : Optional.empty();
    }

    /** The project in this folder, as a member if the manifest in {@code above} says so. */
    static Optional<Project> memberAt(Path folder, Path above) {
        Workspace workspace = new Workspace(above);
        // A broken manifest above is no business of a project that it cannot name.
        return TextFiles.readIfExists(workspace.top.manifestFile())
                .filter(text -> text.contains("\"" + KEY + "\"") && workspace.covers(folder))
                .map(any -> new Project(folder, false, workspace));
    }

    public Project top() {
        return top;
    }

    /** Whether a manifest in this folder would make it a member. */
    public boolean covers(Path folder) {
        return patterns().matches(Folders.relative(top.root(), folder));
    }

    /** The root, and then the members by their paths. */
    public List<Project> projects() {
        return Stream.concat(
                        Stream.of(top),
                        patterns().folders(top.root()).stream().map(folder -> new Project(folder, false, this)))
                .toList();
    }

    Manifest manifest() {
        return manifest.get().orElseGet(Manifest::empty);
    }

    /** The lock, or both sides of its merge conflict; none if there is no lock. */
    public List<WorkspaceLock> lockSides() {
        return lock.get();
    }

    /** A line for each folder that is locked and is no member any more. */
    public List<String> strays() {
        Set<String> present = projects().stream().map(Project::member).collect(Collectors.toSet());
        return lockSides().stream()
                .flatMap(side -> side.members().stream())
                .filter(member -> !present.contains(member))
                .map(member -> "`" + member + "` is in `" + Lock.FILE + "`, but is no member of the workspace")
                .toList();
    }

    public void requireNoStrays() {
        if (!strays().isEmpty()) {
            throw SkillException.refused("lock-out-of-date", "`" + Lock.FILE + "` does not match the workspace")
                    .withDetails(strays())
                    .hint("run ", command("install"), ", and commit the lock");
        }
    }

    /** The root's manifest, with a dependency on each package that any member needs. */
    public Manifest wholeManifest() {
        return joined(projects().stream().map(Project::manifestOrEmpty).toList());
    }

    /** The first manifest, with a dependency on each package that only the others need. */
    public static Manifest joined(List<Manifest> manifests) {
        List<Dependency> needed = List.of();
        List<Dependency> dev = List.of();
        for (Manifest one : manifests) {
            needed = Dependency.firstOfEachName(needed, one.dependencies());
            dev = Dependency.firstOfEachName(dev, one.devDependencies());
        }
        ObjectNode dependencies = Dependency.writeAll(needed);
        ObjectNode devDependencies = Dependency.writeAll(dev);
        devDependencies.remove(
                needed.stream().map(dependency -> dependency.name().text()).toList());
        return manifests
                .get(0)
                .edit(json -> json.set(List.of("dependencies"), dependencies)
                        .set(List.of("devDependencies"), devDependencies));
    }

    private MemberPatterns patterns() {
        return new MemberPatterns(manifest().field(KEY));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Workspace workspace && top.equals(workspace.top);
    }

    @Override
    public int hashCode() {
        return top.hashCode();
    }
}
