package dev.skill.client.pack;

import dev.skill.core.skill.Skill;
import dev.skill.core.spec.PackageName;
import dev.skill.core.tree.FileTree;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import java.util.List;
import java.util.Optional;

/**
 * A folder as it is published, wherever that is. Its bytes are fixed, so what was checked is what is sent.
 *
 * @param manifest the {@code skill.json} that is published: with the name and version, and without a project's own keys
 * @param skills in the order of their names; a skill's path is where the author keeps it
 * @param files {@code skill.json}, each skill at {@code skills/NAME/}, and the readme, licence and other files beside them
 * @param isPrivate whether the author has forbidden publishing
 */
public record PackedPackage(
        PackageName name, Version version, Manifest manifest, List<Skill> skills, FileTree files, boolean isPrivate) {
    /** What npm calls a package in a tarball's file name: {@code acme-review} for {@code @acme/review}. */
    public static String fileStem(PackageName name) {
        return name.text().replace("@", "").replace('/', '-');
    }

    public Optional<String> description() {
        return manifest.description();
    }

    public Optional<String> license() {
        return manifest.license();
    }

    /** Registry and first-party packages, and for a Maven repository jars too. */
    public List<Dependency> dependencies() {
        return manifest.dependencies();
    }

    @Override
    public String toString() {
        return name + "@" + version;
    }
}
