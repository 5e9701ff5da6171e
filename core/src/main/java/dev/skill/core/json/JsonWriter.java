package dev.skill.core.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.text.Printable;
import java.util.HexFormat;
import java.util.Iterator;

/** Lays out a tree. Characters that a terminal would act on or hide are written as escapes. */
record JsonWriter(String indent, String newline, String space) {
    static final JsonWriter COMPACT = new JsonWriter("", "", "");
    static final JsonWriter ONE_LINE = new JsonWriter("", "", " ");
    /** The node's text, for a place whose line starts with {@code margin}. */
    String write(JsonNode node, String margin) {
        StringBuilder out = new StringBuilder();
        append(out, node, margin);
        return out.toString();
    }

    private void append(StringBuilder out, JsonNode node, String margin) {
        if (node.isTextual()) {
            appendString(out, node.textValue());
            return;
        }
        if (!node.isContainerNode()) {
            out.append(node.isMissingNode() ? "null" : node.asText());
            return;
        }
        String inner = margin + indent;
        Iterator<String> keys = node.fieldNames();
        String separator = "";
        out.append(node.isObject() ? '{' : '[');
        for (JsonNode child : node) {
            out.append(separator).append(newline).append(inner);
            if (node.isObject()) {
                appendString(out, keys.next());
                out.append(':').append(space);
            }
            append(out, child, inner);
            separator = newline.isEmpty() ? "," + space : ",";
        }
        if (!node.isEmpty()) {
            out.append(newline).append(margin);
        }
        out.append(node.isObject() ? '}' : ']');
    }

    private static void appendString(StringBuilder out, String text) {
        out.append('"');
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            switch (c) {
                case '"' -> out.append("\\\"");
                case '\\' -> out.append("\\\\");
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> {
                    if (Printable.isHidden(c)) {
                        for (char unit : Character.toChars(c)) {
                            out.append("\\u").append(HexFormat.of().toHexDigits(unit));
                        }
                    } else {
                        out.appendCodePoint(c);
                    }
                }
            }
        }
        out.append('"');
    }
}
