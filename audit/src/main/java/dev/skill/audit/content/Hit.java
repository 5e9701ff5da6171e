package dev.skill.audit.content;

import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import dev.skill.core.text.Printable;

/** What a detector saw at an index of a text. */
record Hit(Rule rule, Severity severity, String message, String text, int index) {
    private static final int BEFORE = 60;
    private static final int SHOWN = 200;
    private static final int LONGEST_TOKEN = 300;

    Hit withSeverity(Severity other, String circumstance) {
        return new Hit(rule, other, message + circumstance, text, index);
    }

    /** The text around the index, short and without secrets. */
    String excerpt() {
        return excerpt(text, index);
    }

    static String excerpt(String text, int index) {
        int at = Math.min(index, text.length());
        int margin = Math.max(0, at - BEFORE - LONGEST_TOKEN);
        String near = Secrets.masked(text.substring(margin, Math.min(text.length(), at + SHOWN + LONGEST_TOKEN)));
        int from = text.length() <= SHOWN ? 0 : Math.max(0, at - margin - BEFORE);
        int to = Math.min(near.length(), from + SHOWN);
        return Printable.line(
                (margin + from > 0 ? "…" : "") + near.substring(from, to) + (margin + to < text.length() ? "…" : ""));
    }
}
