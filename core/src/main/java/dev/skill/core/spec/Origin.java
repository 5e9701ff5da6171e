package dev.skill.core.spec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.skill.core.tree.TreePaths;
import java.net.URI;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a package lives, whatever its version. {@code toString} is the canonical text. */
public sealed interface Origin {
    /** What the package is called if it does not name itself. */
    PackageName defaultName();

    /** A package of whichever npm registry the configuration names. */
    record Npm(PackageName name) implements Origin {
        @Override
        public PackageName defaultName() {
            return name;
        }

        @Override
        public String toString() {
            return "npm:" + name;
        }
    }

    /** A first-party package, shipped inside the tool. */
    record Builtin(PackageName name) implements Origin {
        @Override
        public PackageName defaultName() {
            return name;
        }

        @Override
        public String toString() {
            return name.text();
        }
    }

    /**
     * A folder of a git repository.
     *
     * @param url what git is given
     * @param path the folder; empty for the root
     */
    record Git(String url, String path) implements Origin {
        private static final Pattern COMMIT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");

        /** Whether the text is a commit's whole id, in SHA-1 or SHA-256. */
        public static boolean isCommit(String text) {
            return COMMIT.matcher(text).matches();
        }

        public Git at(String folder) {
            return new Git(url, folder);
        }

        /** Whether the repository is on this machine. */
        public boolean isLocal() {
            return url.startsWith("file://");
        }

        @Override
        public PackageName defaultName() {
            return PackageName.derivedFrom(TreePaths.name(
                    path.isEmpty() ? url.replaceFirst("/?\\.git$", "").replace(':', '/') : path));
        }

        @Override
        public String toString() {
            return GitSpecs.text(this);
        }
    }

    /**
     * A folder or an archive on this machine.
     *
     * @param path normalised, with forward slashes; once resolved, relative to the project's {@code skill.json}
     */
    record Local(String path) implements Origin {
        static final Pattern ARCHIVE = Pattern.compile("(?i)\\.(tgz|tar\\.gz|tar|zip|skill)$");

        /** Whether the path ends as an archive's name does. */
        public static boolean isArchive(String path) {
            return ARCHIVE.matcher(path).find();
        }

        public boolean isAbsolute() {
            return path.startsWith("/") || path.matches("[A-Za-z]:/.*");
        }

        @Override
        public PackageName defaultName() {
            return PackageName.derivedFrom(ARCHIVE.matcher(TreePaths.name(path)).replaceFirst(""));
        }

        @Override
        public String toString() {
            return "file:" + (isAbsolute() || path.matches("\\.\\.?(/.*)?") ? "" : "./") + path;
        }
    }

    record Maven(String group, String artifact) implements Origin {
        @Override
        public PackageName defaultName() {
            return PackageName.derivedFrom(artifact);
        }

        @Override
        public String toString() {
            return "maven:" + group + ":" + artifact;
        }
    }

    /** A site with a well-known index, or a direct SKILL.md or archive. */
    record Web(URI url) implements Origin {
        @Override
        public PackageName defaultName() {
            String path =
                    requireNonNullElse(url.getPath(), "").replaceFirst("(?i)(/\\.well-known/.*|/skill\\.md|/+)$", "");
            return PackageName.derivedFrom(
                    path.isEmpty()
                            ? requireNonNull(url.getHost())
                            : Local.ARCHIVE.matcher(TreePaths.name(path)).replaceFirst(""));
        }

        @Override
        public String toString() {
            return url.toString();
        }
    }

    record ClawHub(@Nullable String owner, String slug) implements Origin {
        @Override
        public PackageName defaultName() {
            return PackageName.derivedFrom(slug);
        }

        @Override
        public String toString() {
            return "clawhub:" + (owner == null ? "" : owner + "/") + slug;
        }
    }
}
