package dev.skill.resolver;

import static java.util.Objects.requireNonNull;

import dev.skill.core.SkillException;
import dev.skill.core.spec.Origin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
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
        List<String> folders = new ArrayList<>();
        for (Dependency dependency : anchored) {
            Origin origin = dependency.spec().origin();
            if (release.origin() instanceof Origin.Local outer && origin instanceof Origin.Local inner) {
                below(outer.path().equals(".") ? "" : outer.path(), inner.path())
                        .ifPresent(folders::add);
            } else if (release.origin() instanceof Origin.Git outer
                    && origin instanceof Origin.Git inner
                    && inner.url().equals(outer.url())) {
                below(outer.path(), inner.path()).ifPresent(folders::add);
            }
        }
        return folders;
    }

    private static Optional<String> below(String outer, String inner) {
        return inner.equals(outer) || !TreePaths.isWithin(inner, outer)
                ? Optional.empty()
                : Optional.of(inner.substring(outer.isEmpty() ? 0 : outer.length() + 1));
    }

    private static Optional<Dependency> anchor(PackageName owner, Release release, Dependency dependency) {
        Origin from = release.origin();
        Origin target = dependency.spec().origin();
        if (target instanceof Origin.Git git
                && git.isLocal()
                && !(from instanceof Origin.Local || (from instanceof Origin.Git parent && parent.isLocal()))) {
            throw outside(owner, dependency);
        }
        if (!(target instanceof Origin.Local local)) {
            return Optional.of(dependency);
        }
        // Only a folder has neighbours.
        if (from instanceof Origin.Local folder && release.isFolder()) {
            return Optional.of(
                    local.isAbsolute()
                            ? dependency
                            : dependency.withSpec(Spec.parse("file:" + folder.path() + "/" + local.path())));
        }
        if (local.isAbsolute() || TreePaths.isWithin(local.path(), "..") || TreePaths.isWithin(local.path(), "~")) {
            throw outside(owner, dependency);
        }
        if (from instanceof Origin.Git git && !local.path().equals(".")) {
            Spec sameCommit = new Spec(
                    git.at(TreePaths.join(git.path(), local.path())),
                    new Selector.Ref(requireNonNull(release.revision())));
            return Optional.of(dependency.withSpec(sameCommit));
        }
        // Within an archive the folder's skills are simply the package's own.
        return Optional.empty();
    }

    private static SkillException outside(PackageName owner, Dependency dependency) {
        return SkillException.refused(
                        "outside-path", "`" + owner + "` depends on `" + dependency.spec() + "`, a path outside itself")
                .hint(
                        "only a local folder may do that; its author can name a repository or a registry package instead");
    }
}
