package dev.skill.core.skill;

import dev.skill.core.SkillException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A SKILL.md cut at its frontmatter's fences.
 *
 * @param preamble the comments that stood above the frontmatter
 * @param clean whether every agent would cut it in the same place
 */
record Fences(String preamble, String yaml, String body, String newline, boolean clean) {
    private static final Pattern FENCE =
            Pattern.compile("^---[ \\t]*+(\\r?\\n|\\z)", Pattern.MULTILINE | Pattern.UNIX_LINES);

    static Fences cut(String text, String file) {
        int start = 0;
        while (start < text.length() && !text.startsWith("---", start)) {
            int end = Character.isWhitespace(text.charAt(start))
                    ? start + 1
                    : text.startsWith("<!--", start)
                            ? after(text, "-->", start)
                            : text.charAt(start) == '#' ? after(text, "\n", start) : -1;
            if (end < 0) {
                break;
            }
            start = end;
        }
        Matcher fence = FENCE.matcher(text).region(start, text.length());
        if (!fence.lookingAt()) {
            throw SkillException.refused("invalid-skill", "`" + file + "` has no frontmatter between `---` lines");
        }
        String newline = fence.group(1);
        int yamlStart = fence.end();
        boolean clean = start == 0 && isBare(fence);
        if (!fence.find()) {
            throw SkillException.refused("invalid-skill", "`" + file + "` has frontmatter that no `---` line closes");
        }
        return new Fences(
                text.substring(0, start).strip(),
                text.substring(yamlStart, fence.start()),
                text.substring(fence.end()),
                newline,
                clean && isBare(fence));
    }

    /** The document with this frontmatter first. */
    String join(String frontmatter) {
        return "---" + newline + frontmatter + "---" + newline + (preamble.isEmpty() ? "" : preamble + newline) + body;
    }

    private static boolean isBare(Matcher fence) {
        return fence.group().length() == 3 + fence.group(1).length();
    }

    private static int after(String text, String mark, int from) {
        int at = text.indexOf(mark, from);
        return at < 0 ? -1 : at + mark.length();
    }
}
