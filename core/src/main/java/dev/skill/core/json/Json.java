package dev.skill.core.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.DecodedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Reads JSON as people save it (any encoding, comments, trailing commas) and writes it plainly. */
public final class Json {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(StreamReadFeature.INCLUDE_SOURCE_IN_LOCATION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** An array of each item's text. */
    public static ArrayNode strings(Collection<?> items) {
        ArrayNode array = array();
        items.forEach(item -> array.add(item.toString()));
        return array;
    }

    public static Optional<JsonValue> readIfExists(Path file) {
        return TextFiles.readIfExists(file).map(text -> parse(text, file.toString()));
    }

    /** Parses bytes in any encoding; {@code document} is what errors call them. */
    public static JsonValue parse(byte[] bytes, String document) {
        return parse(DecodedText.of(bytes).text(), document);
    }

    public static JsonValue parse(String text, String document) {
        return parse(text, document, Limits.STANDARD);
    }

    /** A repeated key is an error, since either value could be the one that was meant. */
    public static JsonValue parse(String text, String document, Limits limits) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() == null) {
                throw SkillException.refused("invalid-json", "`" + document + "` is empty");
            }
            JsonNode root = read(parser, 1, document, limits);
            if (parser.nextToken() != null) {
                throw invalid(
                        document, parser.currentTokenLocation().getLineNr(), "text follows the end of the document");
            }
            return new JsonValue(root, document);
        } catch (StreamConstraintsException e) {
            throw SkillException.refused(
                            "limit",
                            "`" + document + "` holds a name or number that is too long, or is nested too deeply")
                    .causedBy(e);
        } catch (JsonProcessingException e) {
            throw invalid(
                    document, e.getLocation() == null ? 1 : e.getLocation().getLineNr(), complaint(e));
        } catch (IOException e) {
            throw SkillException.io("read", document, e);
        }
    }

    /** Indented by two spaces, with a final line feed. */
    public static String pretty(JsonNode node) {
        return new JsonWriter("  ", "\n", " ").write(node, "") + "\n";
    }

    public static String compact(JsonNode node) {
        return JsonWriter.COMPACT.write(node, "");
    }

    /** The text as a JSON string, which is also a double-quoted YAML string. */
    public static String quote(String text) {
        return compact(TextNode.valueOf(text));
    }

    /** The line on which a member of a valid document stands, by the keys that lead to it; 1 if there is none. */
    public static int lineOf(String text, List<String> path) {
        Span span = Span.of(text).find(path);
        return span == null
                ? 1
                : (int) text.substring(0, span.memberStart + 1).lines().count();
    }

    /** A parser's complaint, without the words that are about the parser. */
    public static String complaint(JsonProcessingException failure) {
        String words = failure.getOriginalMessage()
                .replaceFirst("(?s)maybe a \\(non-standard\\) comment.*", "JSON has no comments")
                .replaceFirst(
                        "(?s) \\((start marker|for \\w+ starting) at .*|: enable `.*|, from `StreamRead[^`]*`", "")
                .replaceFirst("(?s)^Unexpected character \\('(.)' \\(code [^)]*\\)\\)", "unexpected `$1`")
                .replaceFirst("was expecting comma to separate \\w+ entries", "a comma is missing")
                .replaceFirst("was expecting double-quote to start field name", "a key needs double quotes")
                .replaceFirst(
                        "(?s)(was expecting|expected a (valid )?value) \\(JSON String.*",
                        "expected a value; text needs double quotes")
                .replaceFirst("(?s)^Unexpected end-of-input.*", "the document ends early")
                .replace("was expecting", "expected");
        return Character.toLowerCase(words.charAt(0)) + words.substring(1);
    }

    private static JsonNode read(JsonParser parser, int depth, String document, Limits limits) throws IOException {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                limits.check(Limit.NESTING, depth, document);
                ObjectNode object = object();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String key = parser.currentName();
                    if (object.has(key)) {
                        throw new SyntaxError(
                                        parser.currentTokenLocation().getLineNr(),
                                        "the key `" + key + "` is repeated",
                                        true)
                                .refusal(document, "JSON");
                    }
                    parser.nextToken();
                    object.set(key, read(parser, depth + 1, document, limits));
                }
                return object;
            }
            case START_ARRAY -> {
                limits.check(Limit.NESTING, depth, document);
                ArrayNode array = array();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(read(parser, depth + 1, document, limits));
                }
                return array;
            }
            case VALUE_STRING -> {
                return nodes.textNode(parser.getText());
            }
            case VALUE_NUMBER_INT -> {
                return switch (parser.getNumberType()) {
                    case INT -> nodes.numberNode(parser.getIntValue());
                    case LONG -> nodes.numberNode(parser.getLongValue());
                    default -> nodes.numberNode(parser.getBigIntegerValue());
                };
            }
            case VALUE_NUMBER_FLOAT -> {
                return nodes.numberNode(parser.getDecimalValue());
            }
            case VALUE_TRUE, VALUE_FALSE -> {
                return nodes.booleanNode(parser.getBooleanValue());
            }
            default -> {
                return nodes.nullNode();
            }
        }
    }

    private static SkillException invalid(String document, int line, String cause) {
        return new SyntaxError(line, cause, false).refusal(document, "JSON");
    }
}
