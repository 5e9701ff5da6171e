package dev.skill.core.spec;

import dev.skill.core.files.Folders;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A folder or an archive on this machine.
 *
 * @param path normalised, with forward slashes; once resolved, relative to the project's {@code skill.json}
 */
public record LocalOrigin(String path) implements Origin {
    static final Pattern ARCHIVE = Pattern.compile("(?i)\\.(tgz|tar\\.gz|tar|zip|skill)$");

    static Spec parse(String text) {
        String slashed = text.replaceFirst("^file:(//(?=/))?", "").replace('\\', '/');
        if (slashed.isEmpty()) {
            throw SpecParser.invalid("file:", "the path is missing");
        }
        String normal = TreePaths.normalize(slashed);
        return new Spec(
                new LocalOrigin(slashed.startsWith("/") ? "/" + normal : normal.isEmpty() ? "." : normal),
                Selector.DEFAULT);
    }

    /** How a manifest in {@code base} names {@code target}. */
    public static Spec relative(Path base, Path target) {
        return Spec.parse("file:./" + Folders.relative(base, target));
    }

    /** Whether the path ends as an archive's name does. */
    public static boolean isArchive(String path) {
        return ARCHIVE.matcher(path).find();
    }

    public boolean isAbsolute() {
        return path.startsWith("/") || path.matches("[A-Za-z]:/.*");
    }

    /** Whether the path starts at the user's home folder. */
    public boolean isInHome() {
        return TreePaths.isWithin(path, "~");
    }

    /** Whether the path can lead out of the folder that it counts from. */
    public boolean leadsOutside() {
        return isAbsolute() || isInHome() || TreePaths.isWithin(path, "..");
    }

    /** This path, written in {@code folder}, as it reads from where that folder's own path starts. */
    public Spec writtenIn(String folder) {
        return isAbsolute() || folder.isEmpty()
                ? new Spec(this, Selector.DEFAULT)
                : Spec.parse("file:" + folder + "/" + path);
    }

    @Override
    public PackageName defaultName() {
        return PackageName.derivedFrom(ARCHIVE.matcher(TreePaths.name(path)).replaceFirst(""));
    }

    @Override
    public boolean isDownloaded() {
        return false;
    }

    @Override
    public boolean isOnThisMachine() {
        return true;
    }

    @Override
    public boolean changesInPlace() {
        return true;
    }

    @Override
    public List<Selector> readings(String written) {
        return List.of();
    }

    /** Its source rewrites a path to the shortest one from the project. */
    @Override
    public boolean leadsTo(Origin found) {
        return equals(found) || (found instanceof LocalOrigin && leadsOutside());
    }

    @Override
    public Optional<String> folderOf(Origin inner) {
        return inner instanceof LocalOrigin local
                ? between(path.equals(".") ? "" : path, local.path)
                : Optional.empty();
    }

    /** The way down from one folder to another that is below it. */
    static Optional<String> between(String outer, String inner) {
        return inner.equals(outer) || !TreePaths.isWithin(inner, outer)
                ? Optional.empty()
                : Optional.of(inner.substring(outer.isEmpty() ? 0 : outer.length() + 1));
    }

    @Override
    public String toString() {
        return "file:" + (isAbsolute() || path.matches("\\.\\.?(/.*)?") ? "" : "./") + path;
    }
}
