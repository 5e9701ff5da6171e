package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Setting;
import dev.skill.core.tree.TreePaths;
import java.util.regex.Pattern;

/** Tells a path that is about the user's project, though the package happens to have it too. */
final class UsersProject {
    private static final Pattern BUILD_FILE = Pattern.compile(
            "(?i)package(-lock)?\\.json|[jt]sconfig[\\w.]*\\.json"
                    + "|pyproject\\.toml|cargo\\.toml|go\\.mod|pom\\.xml|makefile|dockerfile|[\\w.-]*\\.config\\.\\w+|\\.\\w+rc(\\.\\w+)?");
    private static final Pattern COMMON_FILE = Pattern.compile(
            "(?i)(readme|changelog|contributing|license|security|claude|agents|gemini|architecture|index|todo|roadmap)(\\.\\w+)?");
    private static final Pattern COMMON_FOLDER = Pattern.compile(
            "\\..*|src|apps?|packages|crates|cmd|pkg|internal|tests?|specs?|e2e|public|dist|build|config|components");
    private static final Pattern EXAMPLE = Pattern.compile(
            "(?i)\\be\\.g\\.|\\b(for example|examples?:(?! see)|such as|bad:|your (own )?(project|repo|app)|the user's)"
                    + "|\\b(creates?|writes?|saves?|generates?|outputs?|edit|update|append)( (?!following|per |using|from )\\w+){0,4}:? \\W{0,3}$");
    private static final Pattern READING = Pattern.compile("(?i)\\b(read|see|load|follow|consult|refer|reference)");

    private UsersProject() {}

    /** For a path that climbs out of its folder or starts at a variable, and so seldom fits by chance. */
    static boolean isMeantBy(Mention mention, String fromRoot, boolean inTemplate) {
        if (!inTemplate && (mention.setting() == Setting.LINK || mention.setting() == Setting.CODE)) {
            return false;
        }
        boolean common = COMMON_FILE.matcher(fromRoot).matches()
                || COMMON_FOLDER.matcher(top(fromRoot)).matches();
        boolean buildFile = BUILD_FILE.matcher(fromRoot).matches();
        return (buildFile && mention.anchor() == Mention.Anchor.NONE)
                || ((common || buildFile) && (inTemplate || isExample(mention)));
    }

    /** For a path with nothing before it, which an agent would try in the user's project. */
    static boolean isMeantByBare(Mention mention, String path, boolean inSkill) {
        if (mention.setting() == Setting.LINK) {
            return false;
        }
        if (isExample(mention)) {
            return true;
        }
        boolean unread =
                top(path).matches("docs?") && !READING.matcher(mention.lead()).find();
        return !inSkill
                && (unread
                        || COMMON_FOLDER.matcher(top(path)).matches()
                        || BUILD_FILE.matcher(TreePaths.name(path)).matches()
                        || COMMON_FILE.matcher(TreePaths.name(path)).matches());
    }

    static boolean isCommon(String path) {
        return COMMON_FILE.matcher(path).matches() || path.matches("docs?|scripts|skills?|tests?|e2e|dist|build");
    }

    static boolean isBuildFile(String path) {
        return BUILD_FILE.matcher(path).matches();
    }

    private static boolean isExample(Mention mention) {
        return mention.setting() == Setting.SAMPLE
                || EXAMPLE.matcher(mention.lead()).find();
    }

    private static String top(String path) {
        return path.split("/", 2)[0];
    }
}
