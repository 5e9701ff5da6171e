package dev.skill.core.version;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionTest {
    @Test
    void versionsSortByPrecedence() {
        assertThat(Stream.of(
                                "1.0.0-2",
                                "1.0.0-10",
                                "1.0.0-a",
                                "1.0.0-a.1",
                                "1.0.0-b",
                                "1.0.0-rc10",
                                "1.0.0-rc9",
                                "1.0.0-rc9.99999999999999999999",
                                "1.0.0",
                                "1.9.0",
                                "1.10.0",
                                "2026_02_23-dba3310",
                                "2026_11_01-0a1b2c3",
                                "2147483647.0.0",
                                "9000000000.1",
                                "20260223120000",
                                "20260223120001.0.0-01")
                        .map(Version::verbatim)
                        .toList())
                .isSorted();
    }

    @Test
    void aShortVersionIsFilledWithZeros() {
        assertThat(Version.loose("v1.10")).contains(Version.parse("1.10.0"));
    }

    @ParameterizedTest
    @CsvSource({
        "1.2.3+b,PATCH,1.2.4",
        "1.2.0-rc.1,MINOR,1.2.0",
        "1.2.0-rc.1,MAJOR,2.0.0",
        "2147483647.0.0,MAJOR,2147483648.0.0",
        "1.20260223120000.20260223120000,MINOR,1.20260223120001.0"
    })
    void aStepGivesTheNextRelease(String from, Version.Step step, String to) {
        assertThat(Version.parse(from).next(step)).hasToString(to);
    }
}
