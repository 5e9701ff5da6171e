package dev.skill.core.json;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void errorsNameTheFileTheLineAndTheField() {
        assertThatThrownBy(() -> Json.parse("{\n\"a\": 1,\n\"a\": 2}", "f.json"))
                .hasMessage("`f.json` is not valid JSON: line 3: the key `a` is repeated");
        assertThatThrownBy(() -> Json.parse("{\"a\": {\"b\": [1]}}", "f.json")
                        .get("a")
                        .get("b")
                        .strings())
                .hasMessage("`f.json`: `a.b[0]` must be a string");
        assertThatThrownBy(() -> Json.parse("[".repeat(65), "f.json"))
                .hasMessage("`f.json` is past the limit `limits.nesting` of 64");
    }
}
