package dev.skill.checks.blame;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A formatter's work on a file, set against the lines that a turn wrote in it. */
public final class TouchedLines {
    private final BitSet touched;
    private final LineDiff formatting;

    public TouchedLines(byte[] earlier, byte[] written, byte[] formatted) {
        this.touched = LineDiff.of(earlier, written).written();
        this.formatting = LineDiff.of(written, formatted);
    }

    /** Whether the formatter changed none but those lines. */
    public boolean holdAllFormatting() {
        return formatting.hunks().stream().allMatch(this::isTouched);
    }

    /** The file as it was written, with what the formatter did to those lines, as far as that is safe without the rest. */
    public byte[] formattedAlone() {
        StringBuilder text = new StringBuilder();
        int next = 0;
        for (LineDiff.Hunk hunk :
                formatting.hunks().stream().flatMap(TouchedLines::byLine).toList()) {
            String from = String.join("", formatting.before().subList(hunk.start(), hunk.end()));
            String to = String.join("", formatting.after().subList(hunk.newStart(), hunk.newEnd()));
            if (isTouched(hunk) && standsAlone(from, to)) {
                formatting.before().subList(next, hunk.start()).forEach(text::append);
                text.append(to);
                next = hunk.end();
            }
        }
        formatting.before().subList(next, formatting.before().size()).forEach(text::append);
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Lines that are added must lie between touched ones. */
    private boolean isTouched(LineDiff.Hunk hunk) {
        return hunk.start() == hunk.end()
                ? hunk.start() > 0 && touched.nextClearBit(hunk.start() - 1) > hunk.start()
                : touched.nextClearBit(hunk.start()) >= hunk.end();
    }

    private static Stream<LineDiff.Hunk> byLine(LineDiff.Hunk hunk) {
        int size = hunk.end() - hunk.start();
        return size != hunk.newEnd() - hunk.newStart()
                ? Stream.of(hunk)
                : IntStream.range(0, size)
                        .mapToObj(i -> new LineDiff.Hunk(
                                hunk.start() + i, hunk.start() + i + 1, hunk.newStart() + i, hunk.newStart() + i + 1));
    }

    /**
     * Half of a moved import, of a pair of brackets or of a block's new indentation would break the code, and so may a
     * semicolon that is dropped. So only spaces within a line, whole pairs of quotes and closing punctuation may differ.
     */
    private static boolean standsAlone(String from, String to) {
        return skeleton(from).equals(skeleton(to))
                && margins(from).equals(margins(to))
                && from.endsWith("\r\n") == to.endsWith("\r\n")
                && count(from, ";") <= count(to, ";")
                && count(from, "'''") == count(to, "'''")
                && (count(from, "'") - count(to, "'")) % 2 == 0;
    }

    private static String skeleton(String text) {
        return text.replaceAll("(?m);[ \\t]*$", "")
                .replaceAll("\\s+", "")
                .replaceAll(",(?=[)\\]}])", "")
                .replace('\'', '"');
    }

    /** Of the first and the last line. */
    private static List<String> margins(String text) {
        List<String> all = text.lines()
                .filter(line -> !line.isBlank())
                .map(line ->
                        line.substring(0, line.length() - line.stripLeading().length()))
                .toList();
        return all.isEmpty() ? all : List.of(all.get(0), all.get(all.size() - 1));
    }

    private static int count(String text, String part) {
        return (text.length() - text.replace(part, "").length()) / part.length();
    }
}
