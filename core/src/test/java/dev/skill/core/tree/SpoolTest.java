package dev.skill.core.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpoolTest {
    @Test
    void contentTooLargeForMemoryReadsBackWholeAndNoFurther() throws IOException {
        int half = (4 << 20) + 7;
        byte[] bytes = new byte[2 * half];
        new Random(1).nextBytes(bytes);
        InputStream source = new ByteArrayInputStream(bytes);
        try (Spool spool = new Spool()) {
            Content first = spool.keep(source, half);
            Content rest = spool.keep(source);

            assertThat(Arrays.mismatch(rest.bytes(), Arrays.copyOfRange(bytes, half, bytes.length)))
                    .isEqualTo(-1);
            try (InputStream in = first.open()) {
                assertThat(in.read()).isEqualTo(bytes[0] & 0xFF);
                assertThat(Arrays.mismatch(in.readAllBytes(), Arrays.copyOfRange(bytes, 1, half)))
                        .isEqualTo(-1);
                assertThat(in.read()).isEqualTo(-1);
            }
        }
    }
}
