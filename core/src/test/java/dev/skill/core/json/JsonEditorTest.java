package dev.skill.core.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonEditorTest {
    private static final String COMMENTED =
            "{\r\n\t// why\r\n\t\"z\": 1, // one\r\n\t\"deps\": {\r\n\t\t\"a\": \"1\",\r\n\t\t\"c\": \"3\" // three\r\n\t},\r\n}\r\n";

    @Test
    void aNewKeyKeepsCommentsIndentationAndLineEndings() {
        assertThat(JsonEditor.of(COMMENTED, "f")
                        .set(List.of("deps", "d"), TextNode.valueOf("4"))
                        .set(List.of("deps", "b"), TextNode.valueOf("2"))
                        .text())
                .isEqualTo(
                        "{\r\n\t// why\r\n\t\"z\": 1, // one\r\n\t\"deps\": {\r\n\t\t\"a\": \"1\",\r\n\t\t\"b\": \"2\",\r\n\t\t\"c\": \"3\", // three\r\n\t\t\"d\": \"4\"\r\n\t},\r\n}\r\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                COMMENTED,
                "{}",
                "{\"b\":1}",
                "{\"m\": 1, \"z\": 2}",
                "{\"z\": 1, \"a\": 2}",
                "{\n    \"n\": [1]\n}\n"
            })
    void removingWhatWasAddedGivesTheSameText(String text) {
        for (String key : List.of("A", "o", "zz")) {
            assertThat(JsonEditor.of(text, "f")
                            .set(List.of(key, "inner"), Json.array().add(1))
                            .remove(List.of(key))
                            .text())
                    .isEqualTo(text);
        }
    }

    @Test
    void randomEditsAgreeWithEditsOfTheTree() {
        Random random = new Random(1);
        for (String start :
                List.of(COMMENTED, "{}", "{\"a\":1 // x\n,\"b\":/* y */2,}", "{ /* only */ }", "{ // only\n}")) {
            JsonEditor editor = JsonEditor.of(start, "f");
            ObjectNode model = editor.value().node().deepCopy();
            for (int i = 0; i < 200; i++) {
                String key = String.valueOf("abcz".charAt(random.nextInt(4)));
                if (random.nextBoolean()) {
                    JsonNode value = random.nextBoolean()
                            ? Json.array().add(i)
                            : Json.object().put("\"k\"", i);
                    editor = editor.set(List.of(key), value);
                    model.set(key, value);
                } else {
                    editor = editor.remove(List.of(key));
                    model.remove(key);
                }
                assertThat(editor.value().node()).as(editor.text()).isEqualTo(model);
            }
            assertThat(editor.text().split("//|/\\*", -1)).hasSizeGreaterThanOrEqualTo(start.split("//", -1).length);
        }
    }
}
