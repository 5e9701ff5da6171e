package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Setting;
import dev.skill.core.tree.TreePaths;
import java.util.regex.Pattern;

/** Knows the places where a repository speaks to its contributors, and so names files that no skill needs. */
final class Passing {
    private static final Pattern FOR_CONTRIBUTORS =
            Pattern.compile("(?i)(changelog|changes|contributing|claude|agents|gemini)([._-][\\w.-]+)?\\.(md|txt)");
    private static final Pattern AT_A_ROOT = Pattern.compile("(?i)(readme|history|news|releases?|architecture|security"
            + "|roadmap|todos?|install(ation)?|development)([._-][\\w.-]+)?\\.(md|txt)");
    private static final Pattern README = Pattern.compile("(?i)readme([._-][\\w.-]+)?\\.(md|txt)");
    private static final Pattern TEST = Pattern.compile(
            "(^|/)(tests?|__tests__|fixtures|testdata|evals|e2e)/|(^|/)test[_-][^/]*\\.(py|sh)$|[._](test|spec)\\.\\w+$");

    private Passing() {}

    /** A document about a whole repository or plugin. The README of any other folder may well be a skill's index. */
    static boolean isOverview(String path, PackageFiles files) {
        String name = TreePaths.name(path);
        String folder = TreePaths.parent(path);
        return FOR_CONTRIBUTORS.matcher(name).matches()
                || (AT_A_ROOT.matcher(name).matches()
                        && (folder.isEmpty()
                                || files.list(folder).folders().contains("skills")
                                || files.list(folder).folders().contains(".claude-plugin")));
    }

    /** The same at the top of a skill, by its path in the skill. */
    static boolean isOverviewOfSkill(String inner) {
        return FOR_CONTRIBUTORS.matcher(inner).matches()
                || README.matcher(inner).matches();
    }

    /** By that part of its path which lies below {@code folder}. */
    static boolean isTest(String path, String folder) {
        return TEST.matcher(PackageFiles.relative(folder, path)).find();
    }

    static boolean isComment(Mention mention) {
        return mention.setting() == Setting.CODE && isComment(mention.lead());
    }

    static boolean isComment(String line) {
        String start = line.stripLeading();
        return start.startsWith("# ") || start.startsWith("//") || start.startsWith("* ") || start.startsWith("/**");
    }
}
