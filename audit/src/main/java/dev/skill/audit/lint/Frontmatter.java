package dev.skill.audit.lint;

import dev.skill.core.skill.SkillDocument;
import java.util.List;

/** A SKILL.md's frontmatter as its author wrote it, before any repair, with the line of each key. */
final class Frontmatter {
    private final List<String> lines;
    private final int opening;
    private final int closing;

    Frontmatter(String text, SkillDocument document) {
        lines = text.substring(0, text.length() - document.body().length())
                .lines()
                .toList();
        closing = lines.size() - 1;
        int above = closing - 1;
        while (above > 0 && !lines.get(above).stripTrailing().equals("---")) {
            above--;
        }
        opening = above;
    }

    boolean isFirst() {
        return opening == 0 && lines.get(0).startsWith("---");
    }

    int firstLine() {
        return opening + 1;
    }

    /** The YAML, below as many empty lines as make a parser's line numbers the file's. */
    String yaml() {
        return "\n".repeat(opening + 1) + String.join("\n", lines.subList(opening + 1, closing)) + "\n";
    }

    /** The text of a line; empty if it is not in the frontmatter. */
    String line(int number) {
        return number > opening + 1 && number <= closing ? lines.get(number - 1) : "";
    }

    /** The line of a top-level key; the opening fence's if it has none of its own. */
    int lineOf(String key) {
        for (int number = closing; number > opening + 1; number--) {
            if (startsWithKey(line(number), key)) {
                return number;
            }
        }
        return firstLine();
    }

    /** The line of a key within a top-level key. */
    int lineOf(String parent, String key) {
        int start = lineOf(parent);
        for (int number = start + 1; number <= closing; number++) {
            if (startsWithKey(line(number).stripLeading(), key)) {
                return number;
            }
        }
        return start;
    }

    /** What follows a top-level key on its line. */
    String written(String key) {
        String line = line(lineOf(key));
        return line.substring(line.indexOf(':') + 1).strip();
    }

    private static boolean startsWithKey(String line, String key) {
        int colon = line.indexOf(':');
        return colon >= key.length()
                && line.substring(0, colon)
                        .stripTrailing()
                        .replace("\"", "")
                        .replace("'", "")
                        .equals(key);
    }
}
