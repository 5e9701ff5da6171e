package dev.skill.audit.patch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.tree.Entry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A text file's lines, each with its own line end. */
record TextLines(List<String> lines) {
    /** Nothing for a file that is binary or not UTF-8, which a patch holds whole. An absent file has no lines. */
    static Optional<TextLines> of(Entry.@Nullable File file) {
        byte[] bytes = file == null ? new byte[0] : file.content().bytes();
        String text = new String(bytes, UTF_8);
        return text.indexOf('\0') >= 0 || !Arrays.equals(text.getBytes(UTF_8), bytes)
                ? Optional.empty()
                : Optional.of(new TextLines(text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)"))));
    }

    static String plain(String line) {
        return line.endsWith("\r\n") ? line.substring(0, line.length() - 2) + "\n" : line;
    }

    List<String> plain() {
        return lines.stream().map(TextLines::plain).toList();
    }

    /** These lines, ended as this file ends them, so that an editor's choice of line ends is no change. */
    List<String> endedAlike(List<String> plainLines) {
        Map<String, String> own = new HashMap<>();
        lines.forEach(line -> own.putIfAbsent(plain(line), line));
        boolean crlf = !lines.isEmpty() && lines.get(0).endsWith("\r\n");
        // A line that ends in a return of its own keeps it only behind another.
        return plainLines.stream()
                .map(line -> own.getOrDefault(line, crlf || line.endsWith("\r\n") ? line.replace("\n", "\r\n") : line))
                .toList();
    }
}
