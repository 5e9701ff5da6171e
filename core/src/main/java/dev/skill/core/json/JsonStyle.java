package dev.skill.core.json;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * How a project lays out JSON.
 *
 * @param width where it has a formatter, the longest line: a list of plain values that fits is then on one line
 */
public record JsonStyle(String indent, Optional<Integer> width) {
    private static final String OURS = "  ";
    private static final Pattern MARGIN = Pattern.compile("(?m)^[ \\t]+(?=\")");

    /** The indentation of a document's first key that has any. */
    public static Optional<String> indentOf(String text) {
        return MARGIN.matcher(text).results().findFirst().map(MatchResult::group);
    }

    /** Lays out what we wrote. What stood in the {@code former} text of the file is the user's, and stays as it is. */
    public String apply(String text, String former) {
        boolean allOurs =
                indentOf(text).equals(Optional.of(OURS)) && !indentOf(former).equals(Optional.of(OURS));
        StringBuilder out = new StringBuilder(
                allOurs
                        ? Pattern.compile("(?m)^ +")
                                .matcher(text)
                                .replaceAll(margin -> indentOf(former)
                                        .orElse(indent)
                                        .repeat(margin.group().length() / OURS.length()))
                        : text);
        width.filter(any -> !text.isBlank()).ifPresent(most -> layOutLists(Span.of(out.toString()), out, former, most));
        return out.toString();
    }

    /** From the end, so that the offsets of what is still to do stay true. */
    private void layOutLists(Span span, StringBuilder text, String former, int most) {
        boolean plainList = text.charAt(span.start) == '['
                && !span.children.isEmpty()
                && span.children.stream().allMatch(item -> "[{".indexOf(text.charAt(item.start)) < 0);
        if (!plainList) {
            for (int i = span.children.size() - 1; i >= 0; i--) {
                layOutLists(span.children.get(i), text, former, most);
            }
            return;
        }
        List<String> items = span.children.stream()
                .map(item -> text.substring(item.start, item.end))
                .toList();
        String present = text.substring(span.start, span.end);
        String oneLine = "[" + String.join(", ", items) + "]";
        boolean commented = !present.replaceAll("\\s", "").equals(oneLine.replaceAll("\\s", ""));
        if (commented || former.contains(text.substring(span.memberStart, span.end))) {
            return;
        }
        String lead = text.substring(text.lastIndexOf("\n", span.start) + 1, span.start);
        String margin = lead.substring(0, lead.length() - lead.stripLeading().length());
        String newline = text.indexOf("\r\n") < 0 ? "\n" : "\r\n";
        String next = newline + margin + indentOf(text.toString()).orElse(indent);
        int comma = span.end < text.length() && text.charAt(span.end) == ',' ? 1 : 0;
        boolean fits = lead.replace("\t", OURS).length() + oneLine.length() + comma <= most;
        text.replace(
                span.start,
                span.end,
                fits ? oneLine : "[" + next + String.join("," + next, items) + newline + margin + "]");
    }
}
