package dev.skill.agents.components;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
    @ParameterizedTest
    @ValueSource(ints = {0x7F, 0x85, 0x9F, 0x2028, 0x2029, 0xFEFF, 0xFFFE, 0xFFFF})
    void whatYamlOrTomlForbidsInAStringIsEscaped(int character) {
        assertThat(Header.quoted("a" + (char) character)).isEqualTo("\"a\\u%04x\"", character);
    }
}
