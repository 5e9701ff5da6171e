package dev.skill.core.version;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VersionTest {
    @Test
    void versionsSortByPrecedence() {
        assertThat(Stream.of(
                                "1.0.0-2",
                                "1.0.0-10",
                                "1.0.0-a",
                                "1.0.0-a.1",
                                "1.0.0-b",
                                "1.0.0",
                                "1.9.0",
                                "1.10.0",
                                "2026_02_23-dba3310",
                                "2026_11_01-0a1b2c3")
                        .map(Version::verbatim)
                        .toList())
                .isSorted();
    }

    @Test
    void aShortVersionIsFilledWithZeros() {
        assertThat(Version.loose("v1.10")).contains(Version.parse("1.10.0"));
    }
}
