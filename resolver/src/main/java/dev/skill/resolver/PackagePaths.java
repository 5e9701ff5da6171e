package dev.skill.resolver;

import dev.skill.core.SkillException;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.PluginOrigin;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Release;
import java.util.List;
import java.util.Optional;

/** Decides what a package means when it depends on a path, and keeps a remote package away from the user's files. */
public final class PackagePaths {
    private PackagePaths() {}

    /** The dependencies as the project sees them. */
    public static List<Dependency> anchor(PackageName owner, Release release, List<Dependency> declared) {
        return declared.stream()
                .flatMap(dependency -> anchor(owner, release, dependency).stream())
                .toList();
    }

    /** The folders of a package that are packages of their own, and whose skills are therefore not its own. */
    public static List<String> innerFolders(Release release, List<Dependency> anchored) {
        return anchored.stream()
                .flatMap(dependency ->
                        release.origin().folderOf(dependency.spec().origin()).stream())
                .toList();
    }

    private static Optional<Dependency> anchor(PackageName owner, Release release, Dependency dependency) {
        Origin from = release.origin();
        Origin target = dependency.spec().origin();
        if (target instanceof PluginOrigin plugin
                && plugin.marketplace().origin() instanceof LocalOrigin
                && from instanceof LocalOrigin) {
            return anchor(owner, release, dependency.withSpec(plugin.marketplace()))
                    .map(marketplace -> dependency.withSpec(new Spec(
                            new PluginOrigin(plugin.name(), marketplace.spec()),
                            dependency.spec().selector())));
        }
        if (!(target instanceof LocalOrigin local)) {
            if (target.isOnThisMachine() && !from.isOnThisMachine()) {
                throw outside(owner, dependency);
            }
            return Optional.of(dependency);
        }
        // Only a folder has neighbours.
        if (from instanceof LocalOrigin folder && release.isFolder()) {
            return Optional.of(dependency.withSpec(local.writtenIn(folder.path())));
        }
        if (local.leadsOutside()) {
            throw outside(owner, dependency);
        }
        return local.path().equals(".")
                ? Optional.empty()
                : from.innerPackage(local.path(), release.revision()).map(dependency::withSpec);
    }

    private static SkillException outside(PackageName owner, Dependency dependency) {
        return SkillException.refused(
                        "outside-path", "`" + owner + "` depends on `" + dependency.spec() + "`, a path outside itself")
                .hint(
                        "only a local folder may do that; its author can name a repository or a registry package instead");
    }
}
