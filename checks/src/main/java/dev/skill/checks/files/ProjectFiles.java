package dev.skill.checks.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.checks.declared.Globs;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The files of a project that git does not ignore, or all of them where git knows of none. */
public final class ProjectFiles {
    private static final Pattern SHEBANG = Pattern.compile("#! ?\\S*/(env +(-S +)?)?(ba|da|k)?sh\\b");

    private final Path root;
    private final Environment environment;
    private final Generated generated;
    private final Globs excluded;
    private final NavigableSet<String> all;
    private final Optional<SortedSet<String>> ofCopy;

    /**
     * The files that a request comes to.
     *
     * @param deleted the paths that are named and do not exist
     * @param ignored the files that are named and are not the project's to check
     */
    public record Chosen(List<String> files, List<String> deleted, List<String> ignored) {}

    public ProjectFiles(Path root, Environment environment, Set<String> installedSkills, Globs excluded) {
        this.root = root;
        this.generated = new Generated(root, installedSkills);
        this.excluded = excluded;
        this.environment = environment;
        this.all = listing(root);
        this.ofCopy = Optional.empty();
    }

    private ProjectFiles(ProjectFiles original, Path root, Path top, SortedSet<String> listed) {
        this.root = root;
        this.generated = original.generated;
        this.excluded = original.excluded;
        this.environment = original.environment;
        this.all = listed.stream()
                .map(top::resolve)
                .filter(file -> file.startsWith(root))
                .map(file -> Folders.relative(root, file))
                .collect(Collectors.toCollection(TreeSet::new));
        this.ofCopy = Optional.of(listed);
    }

    /** The project in a copy of its repository, which is at {@code top} and holds the {@code listed} files. */
    public ProjectFiles copiedTo(Path copiedRoot, Path top, SortedSet<String> listed) {
        return new ProjectFiles(this, copiedRoot, top, listed);
    }

    private NavigableSet<String> listing(Path folder) {
        List<String> listed = new Repository(environment.in(folder)).listed();
        return new TreeSet<>(listed.isEmpty() ? Walk.of(folder).files() : listed);
    }

    /** The project's files and the rest of its repository, counted from the repository's root. */
    public SortedSet<String> inRepository() {
        if (ofCopy.isPresent()) {
            return ofCopy.get();
        }
        Path top = Folders.repositoryAround(root);
        SortedSet<String> files = top.equals(root) ? new TreeSet<>() : listing(top);
        all.forEach(file -> files.add(Folders.relative(top, root.resolve(file))));
        return files;
    }

    public Path root() {
        return root;
    }

    /** Generated ones too. Git may still list a file that has been deleted. */
    public SortedSet<String> all() {
        return all;
    }

    /** Of these files and folders, the project's own files that some check {@code wants}. */
    public Chosen choose(List<Path> paths, Predicate<String> wants) {
        NavigableSet<String> named = new TreeSet<>();
        NavigableSet<String> files = new TreeSet<>();
        List<String> deleted = new ArrayList<>();
        for (Path path : paths) {
            Path real = Folders.real(root.resolve(path));
            String name = real.startsWith(root) ? Folders.relative(root, real) : real.toString();
            if (Files.isDirectory(real) && root.startsWith(real)) {
                files.addAll(all);
            } else if (Files.isDirectory(real) && real.startsWith(root)) {
                files.addAll(all.subSet(name + '/', true, name + (char) ('/' + 1), false));
            } else if (Files.exists(real)) {
                named.add(name);
            } else if (real.startsWith(root) && !excluded.matches(name) && !generated.test(name)) {
                deleted.add(name);
            }
        }
        named.stream().filter(name -> all.contains(name)).forEach(files::add);
        files.removeIf(file -> !wants.test(typedName(file)));
        named.removeIf(name -> all.contains(name) && !files.contains(name));
        files.removeIf(file -> excluded.matches(file)
                || !Files.isRegularFile(root.resolve(file), NOFOLLOW_LINKS)
                || generated.test(file));
        if (!files.isEmpty()) {
            files.removeAll(new Repository(environment.in(root)).markedGenerated(files));
        }
        named.removeAll(files);
        return new Chosen(List.copyOf(files), deleted, List.copyOf(named));
    }

    /** The name that globs are matched with: a shell script with no extension is given one. */
    public String typedName(String file) {
        if (TreePaths.name(file).contains(".") || !Files.isRegularFile(root.resolve(file))) {
            return file;
        }
        return SHEBANG.matcher(Generated.header(root.resolve(file))).lookingAt() ? file + ".sh" : file;
    }

    /** The file's text; none if it cannot be read, which the tool that needs it will say. */
    public static String textOf(Path file) {
        return SkillException.quietly(() -> TextFiles.readIfExists(file).orElse(""))
                .orElse("");
    }
}
