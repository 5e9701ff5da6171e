package dev.skill.core.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads TOML as the same tree that JSON gives. Dates and fractions become text. */
public final class TomlReader {
    private TomlReader() {}

    public static JsonValue parse(String text, String document) {
        try {
            TomlParseResult toml = Toml.parse(text);
            if (toml.hasErrors()) {
                throw SkillException.refused(
                        "invalid-toml",
                        "`" + document + "` is not valid TOML: line "
                                + toml.errors().get(0).position().line() + ": "
                                + toml.errors().get(0).getMessage());
            }
            return new JsonValue(node(toml, 1, document), document);
        } catch (StackOverflowError e) {
            throw Limits.STANDARD.exceeded(Limit.NESTING, document);
        }
    }

    private static JsonNode node(Object value, int depth, String document) {
        Limits.STANDARD.check(Limit.NESTING, depth, document);
        if (value instanceof TomlTable table) {
            ObjectNode object = Json.object();
            table.entrySet().forEach(field -> object.set(field.getKey(), node(field.getValue(), depth + 1, document)));
            return object;
        }
        if (value instanceof TomlArray array) {
            return Json.array()
                    .addAll(array.toList().stream()
                            .map(item -> node(item, depth + 1, document))
                            .toList());
        }
        if (value instanceof Long number) {
            return JsonNodeFactory.instance.numberNode(number);
        }
        return value instanceof Boolean truth ? BooleanNode.valueOf(truth) : TextNode.valueOf(value.toString());
    }
}
