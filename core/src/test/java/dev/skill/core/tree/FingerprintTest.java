package dev.skill.core.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.Digest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FingerprintTest {
    @Test
    void theTreeHashIsTheDocumentedOne() {
        // In UTF-16 the emoji would sort before the ligature.
        String line = Digest.sha256("x\n").hex() + "  ";
        assertThat(Fingerprint.of(FileTree.ofTexts(Map.of("a/b", "x\n", "B", "x\r\n", "😀", "x\n", "ﬁ", "x\n")))
                        .hash())
                .isEqualTo("sha256-tree1:"
                        + Digest.sha256(line + "B\n" + line + "a/b\n" + line + "ﬁ\n" + line + "😀\n")
                                .hex());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 16382, 16383, 16384})
    void lineEndingsCountOnlyInBinaryFiles(int offset) {
        String start = "x".repeat(offset);
        assertThat(hash(start + "\r\ny")).isEqualTo(hash(start + "\ny"));
        assertThat(hash(start + "\ry")).isNotEqualTo(hash(start + "y"));
        assertThat(hash(start + "\r")).isNotEqualTo(hash(start));
        assertThat(hash("\0" + start + "\r\n")).isNotEqualTo(hash("\0" + start + "\n"));
    }

    private static String hash(String text) {
        return Fingerprint.of(FileTree.ofTexts(Map.of("f", text))).hash();
    }
}
