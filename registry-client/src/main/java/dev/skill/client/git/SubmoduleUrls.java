package dev.skill.client.git;

import dev.skill.core.SkillException;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.SpecParser;
import dev.skill.core.tree.TreePaths;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the URL of a submodule, by the rules that hold for a dependency's. */
final class SubmoduleUrls {
    private static final Pattern ADDRESS = Pattern.compile("(\\w+://[^/]*/|[^/:]+:)(.*)");

    private SubmoduleUrls() {}

    static GitOrigin origin(GitOrigin parent, String written) {
        if (written.isEmpty()) {
            throw SkillException.refused("invalid-spec", "`.gitmodules` has no URL for it");
        }
        String url = written.matches("\\.\\.?/.*")
                ? relative(parent.url(), written)
                : written.startsWith("/") ? "file://" + written : written;
        boolean addressed = url.matches("(https?|ssh|file|git)://.*|[^/:]+@[^/:]+:.*");
        if (!addressed
                || !(SpecParser.parse((url.matches("(https?|ssh|file)://.*") ? "git+" : "") + url)
                                .spec()
                                .origin()
                        instanceof GitOrigin origin)) {
            throw SkillException.refused("invalid-spec", "its URL is not one of `https`, `ssh`, `git` or `file`");
        }
        if (origin.isOnThisMachine() && !parent.isOnThisMachine()) {
            throw SkillException.refused("outside-path", "`" + origin + "` is a path on this machine");
        }
        return origin.at("");
    }

    /** It counts from the repository as if that were a folder, and stays on its host. */
    private static String relative(String base, String written) {
        Matcher address = ADDRESS.matcher(base);
        String path = address.matches() ? TreePaths.normalize(address.group(2) + "/" + written) : "..";
        if (TreePaths.isWithin(path, "..") || path.equals("..")) {
            throw SkillException.refused("outside-path", "`" + written + "` leaves the repository's host");
        }
        return address.group(1) + (address.group(2).startsWith("/") ? "/" : "") + path;
    }
}
