package dev.skill.client.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.spec.Selector;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class MavenVersionsTest {
    private static final List<String> PUBLISHED =
            List.of("1.0", "1.10", "1.9", "2.0-rc1", "1.9.1-jre", "2.0-SNAPSHOT", "../up");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            latest              | 1.10 1.9.1-jre 1.9 1.0 2.0-rc1
            [1.9,1.10)          | 1.9.1-jre 1.9
            (,1.0],[1.10]       | 1.10 1.0
            [2.0-SNAPSHOT,)     | 2.0-SNAPSHOT
            1.9+                | 1.9 1.9.1-jre 1.10 2.0-rc1
            [3,)                | ''
            """)
    void aSelectorOrdersItsVersionsAsMavenDoesWithStableOnesFirst(String selector, String expected) {
        assertThat(String.join(" ", MavenVersions.matching(new Selector.Ref(selector), PUBLISHED)))
                .isEqualTo(expected);
    }

    @Test
    void ofTwoSkillsJarsOfOneDayTheOnePublishedLaterIsNewer() {
        assertThat(MavenVersions.matching(
                        Selector.DEFAULT, List.of("2026_02_23-fff0000", "2026_02_23-0a12345", "2025_12_31-9999999")))
                .containsExactly("2026_02_23-0a12345", "2026_02_23-fff0000", "2025_12_31-9999999");
    }

    @Test
    void aBrokenRangeIsRefused() {
        assertThatThrownBy(() -> MavenVersions.matching(new Selector.Ref("[1.0"), PUBLISHED))
                .hasMessageContaining("is not a Maven range");
    }
}
