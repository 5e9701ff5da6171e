package dev.skill.cli.terminal;

import dev.skill.core.skill.FoundSkill;
import dev.skill.core.text.Printable;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Aligns rows into columns. */
public final class Table {
    private static final int NARROWEST_CELL = 24;

    private Table() {}

    /** A row for each skill: its name, and the start of its description. */
    public static List<List<String>> ofSkills(List<FoundSkill> skills) {
        return skills.stream()
                .map(skill -> List.of(
                        skill.name().text(),
                        Words.shortened(skill.document().description().orElse(""), 80)))
                .toList();
    }

    /** Each row as one line, its cells two spaces apart. */
    public static List<String> align(List<List<String>> rows) {
        List<List<String>> cells = rows.stream()
                .map(row -> row.stream().map(Printable::line).toList())
                .toList();
        int[] widths = new int[cells.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : cells) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], width(row.get(i)));
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : cells) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                if (widths[i] > 0) {
                    line.append(row.get(i)).append(" ".repeat(widths[i] - width(row.get(i)) + 2));
                }
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    /** As {@link #align}, with each row cut to this many columns. For a last cell, such as a description, that is only a taste. */
    public static List<String> cut(List<List<String>> rows, int columns) {
        return align(rows).stream()
                .map(line -> width(line) <= columns ? line : head(line, columns - 1) + "…")
                .toList();
    }

    /** As {@link #align}, losing nothing: the last cell goes on below itself, or where that is too narrow, below the row. */
    public static List<String> wrap(List<List<String>> rows, int columns) {
        return wrapEach(rows, columns).stream().flatMap(List::stream).toList();
    }

    /** The lines of {@link #wrap}, row by row. */
    public static List<List<String>> wrapEach(List<List<String>> rows, int columns) {
        List<String> aligned = align(rows);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> wrap(aligned.get(i), rows.get(i).get(rows.get(i).size() - 1), columns))
                .toList();
    }

    private static List<String> wrap(String line, String lastCell, int columns) {
        String last = Printable.line(lastCell).stripTrailing();
        String start = line.substring(0, line.length() - last.length());
        if (width(line) <= columns || start.isEmpty() || last.isEmpty()) {
            return List.of(line);
        }
        return columns - width(start) >= NARROWEST_CELL
                ? paragraph(start, last, columns)
                : Stream.concat(Stream.of(start.stripTrailing()), paragraph("    ", last, columns).stream())
                        .toList();
    }

    /** The text after {@code start}, broken between words, with the later lines as far in as the first. */
    public static List<String> paragraph(String start, String text, int columns) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder(start);
        boolean bare = true;
        for (String word : text.split(" ")) {
            if (!bare && width(line + " " + word) > columns) {
                lines.add(line.toString());
                line = new StringBuilder(" ".repeat(width(start)));
                bare = true;
            }
            line.append(bare ? "" : " ").append(word);
            bare = false;
        }
        lines.add(line.toString());
        return lines;
    }

    private static String head(String line, int columns) {
        int end = 0;
        for (int used = 0; end < line.length(); end = line.offsetByCodePoints(end, 1)) {
            used += width(Character.toString(line.codePointAt(end)));
            if (used > columns) {
                break;
            }
        }
        return line.substring(0, end);
    }

    /** East Asian characters take two columns. */
    public static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            width += (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF00 && c <= 0xFF60) ? 2 : 1;
        }
        return width;
    }
}
