package dev.skill.operations.author;

import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.lockfile.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the package that a command for authors is about. */
public final class PackageFolder {
    private PackageFolder() {}

    /** The one that is {@code written}, by its folder or its own file; with nothing written, the one around the working folder. */
    public static Path of(String written, Path here) {
        Path path = here.resolve(written).normalize();
        if (written.isEmpty()) {
            return around(here).orElse(here);
        }
        if (!Files.isRegularFile(path)) {
            return path;
        }
        if (!Folders.name(path).equalsIgnoreCase(SkillDocument.FILE)
                && !Folders.name(path).equals(Manifest.FILE)) {
            throw SkillException.refused(
                            "no-folder", "`" + written + "` is a file, and a package is made from a folder")
                    .hint("name the folder that holds the SKILL.md");
        }
        return requireNonNull(path.getParent());
    }

    /** The nearest folder that is a skill or has a manifest with a name, no higher than a project's or a repository's root. */
    public static Optional<Path> around(Path folder) {
        for (Path at = folder; at != null; at = at.getParent()) {
            Optional<Manifest> manifest = Manifest.readIfExists(at.resolve(Manifest.FILE));
            if (Files.exists(at.resolve(SkillDocument.FILE))
                    || manifest.filter(found -> found.field("name").isPresent()).isPresent()) {
                return Optional.of(at);
            }
            if (manifest.isPresent() || Files.exists(at.resolve(".git"))) {
                break;
            }
        }
        return Optional.empty();
    }
}
