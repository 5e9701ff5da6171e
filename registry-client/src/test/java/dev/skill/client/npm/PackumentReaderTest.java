package dev.skill.client.npm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackumentReaderTest {
    @ParameterizedTest
    @CsvSource({
        "2024-02-29T23:59:58.007Z, 2024-02-29T23:59:58.007Z",
        "2024-03-01T01:00:00+02:00, 2024-02-29T23:00:00Z",
        "2023-02-29T00:00:00.000Z,",
        "2024-01-01T24:00:00.000Z,",
        "yesterday,"
    })
    void aTimeIsReadInAnyOffsetAndOneThatCannotBeCountsAsAbsent(String text, @Nullable Instant time) {
        assertThat(PackumentReader.time(TextNode.valueOf(text))).isEqualTo(Optional.ofNullable(time));
    }
}
