package dev.skill.audit.content;

import java.util.List;

/** A stretch of a line, from {@code start} up to {@code end}. */
record Span(int start, int end) {
    Text of(Text line) {
        return line.with(line.toString().substring(start, end));
    }

    boolean holds(Span other) {
        return start <= other.start && other.end <= end;
    }

    /** The line at the same length, with the spans blank. */
    static Text blanked(Text line, List<Span> spans) {
        StringBuilder rest = new StringBuilder(line.toString());
        spans.forEach(span -> rest.replace(span.start, span.end, " ".repeat(span.end - span.start)));
        return line.with(rest.toString());
    }
}
