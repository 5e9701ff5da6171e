package dev.skill.audit.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FileChangeTest {
    private static List<String> patch(Entry before, Entry after) {
        return FileChange.between(FileTree.of(Map.of("f", before)), FileTree.of(Map.of("f", after))).stream()
                .flatMap(change -> change.patch("s").stream().skip(1))
                .toList();
    }

    private static Entry text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    private static Entry bytes(byte[] bytes) {
        return new Entry.File(Content.of(bytes), false);
    }

    @Test
    void lineEndingsAreNoChange() {
        assertThat(patch(text("a\nb\n"), text("a\r\nb\r\n"))).isEmpty();
    }

    @Test
    void hiddenCharactersAreShownEscaped() {
        assertThat(patch(text("a\n"), text("a\u202E\033[2J\r\uDB40\uDC41\tb\n")))
                .endsWith("-a", "+a\\u{202e}\\u{1b}[2J\\u{d}\\u{e0041}\tb");
    }

    @Test
    void whatHasNoLinesIsStillTold() {
        assertThat(patch(text("a\n"), new Entry.File(Content.of("a\n"), true)))
                .containsExactly("old mode 100644", "new mode 100755");
        assertThat(patch(bytes(new byte[] {0, 1, 2}), bytes(new byte[] {0, 1, 2, 3, 4})))
                .containsExactly("Binary file: 3 to 5 bytes");
        assertThat(patch(text("a\n"), bytes("a\n".getBytes(StandardCharsets.UTF_16))))
                .containsExactly("The encoding changed");
    }

    @Test
    void filesWithNothingInCommonAreShownAsReplaced() {
        Function<String, Entry> lines = prefix ->
                text(IntStream.range(0, 50_000).mapToObj(i -> prefix + i + "\n").collect(Collectors.joining()));

        assertThat(patch(lines.apply("a"), lines.apply("b"))).hasSize(100_003).contains("@@ -1,50000 +1,50000 @@");
    }
}
