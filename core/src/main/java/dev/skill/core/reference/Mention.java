package dev.skill.core.reference;

import java.util.List;

/**
 * Text that looks like a path, whether or not it names anything.
 *
 * @param start where the text to replace begins, which is at the variable if that stands for the plugin's root or the home folder
 * @param readings where the path may end, the likeliest first
 * @param before what must stand before a new path for the text around it to stay whole, and {@code after} what must follow it
 * @param lead the line up to the path, or the end of that if it is long
 */
record Mention(
        int start, Anchor anchor, List<Reading> readings, Setting setting, String before, String after, String lead) {
    /** The path as it is if it ends at {@code end}. */
    record Reading(String path, int end) {}

    /** What the path counts from. */
    enum Anchor {
        /** Nothing stands before it. */
        NONE,
        /** A variable or an expression that we take for the file's folder or the skill's, and keep. */
        COMPUTED,
        SKILL,
        PLUGIN,
        /** The home folder, before an agent's folder of skills or of marketplaces. */
        HOME
    }

    /** Where it stands. */
    enum Setting {
        /** The destination of a link or an image. */
        LINK,
        /** Prose, a code span or a block of commands. */
        TEXT,
        /** A fenced block in a language other than the shell's. */
        SAMPLE,
        /** Frontmatter, or a command that Claude Code runs as it loads the skill; no model resolves a path there. */
        LOADED,
        /** A script or a data file. */
        CODE
    }
}
