package dev.skill.core.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.SkillException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes one value in a JSON document and leaves the rest of its text alone: order, comments, indentation, line
 * endings. A path is a list of keys; within an array the key is the index. Each change returns a new editor.
 */
public final class JsonEditor {
    private final String text;
    private final String document;
    private final JsonValue value;

    private JsonEditor(String text, String document) {
        this.text = text;
        this.document = document;
        this.value = Json.parse(text, document);
    }

    /** Blank text is an empty object. */
    public static JsonEditor of(String text, String document) {
        return new JsonEditor(text.isBlank() ? "{}\n" : text, document);
    }

    public String text() {
        return text;
    }

    public JsonValue value() {
        return value;
    }

    /** Sets a value, creating the objects above it. A new key goes last, or in its place if the keys are sorted. */
    public JsonEditor set(List<String> path, JsonNode node) {
        Span span = Span.of(text);
        for (int i = 0; i < path.size(); i++) {
            Span child = span.child(path.get(i));
            if (child == null) {
                JsonNode nested = wrap(path.subList(i + 1, path.size()), node);
                if (text.charAt(span.start) == '{') {
                    return insert(span, path.get(i), nested);
                }
                if (text.charAt(span.start) == 'n') {
                    return set(path.subList(0, i), wrap(path.subList(i, path.size()), node));
                }
                throw wrongType(path.subList(0, i), "an object");
            }
            span = child;
        }
        return at(path).equals(node)
                ? this
                : splice(span.start, span.end, writer().write(node, marginAt(span.memberStart)));
    }

    /** Adds an element at the end of an array, creating it if it is absent. */
    public JsonEditor append(List<String> path, JsonNode element) {
        JsonNode current = at(path);
        if (current.isMissingNode() || current.isNull()) {
            return set(path, Json.array().add(element));
        }
        if (!current.isArray()) {
            throw wrongType(path, "a list");
        }
        return insert(requireNonNull(Span.of(text).find(path)), null, element);
    }

    /** Removes a member or an element, if it is there. Comments around it stay. */
    public JsonEditor remove(List<String> path) {
        Span parent = Span.of(text).find(path.subList(0, path.size() - 1));
        Span span = parent == null ? null : parent.child(path.get(path.size() - 1));
        if (parent == null || span == null) {
            return this;
        }
        StringBuilder out = new StringBuilder(text);
        int comma = commaAfter(span);
        if (comma >= 0) {
            out.deleteCharAt(comma);
        }
        int start = span.memberStart;
        int end = span.end;
        while (out.charAt(end) == ' ' || out.charAt(end) == '\t') {
            end++;
        }
        if (startsLine(start) && (out.charAt(end) == '\r' || out.charAt(end) == '\n')) {
            start = lineStart(start);
            end += out.charAt(end) == '\r' && out.charAt(end + 1) == '\n' ? 2 : 1;
        } else if (comma < 0 && !startsLine(start)) {
            // The last of a line takes the space before it, and leaves that before the bracket.
            end = span.end;
            while (out.charAt(start - 1) == ' ') {
                start--;
            }
        }
        out.delete(start, end);
        int index = parent.children.indexOf(span);
        if (comma < 0 && index > 0) {
            out.deleteCharAt(commaAfter(parent.children.get(index - 1)));
        }
        int close = parent.end - 1 - (text.length() - out.length());
        if (out.substring(parent.start + 1, close).isBlank()) {
            out.delete(parent.start + 1, close);
        }
        return new JsonEditor(out.toString(), document);
    }

    private JsonEditor insert(Span container, @Nullable String key, JsonNode node) {
        JsonWriter writer = writer();
        String label = key == null ? "" : Json.quote(key) + ": ";
        int close = container.end - 1;
        if (container.children.isEmpty()) {
            String outer = marginAt(container.start);
            String margin = outer + writer.indent();
            String member = writer.newline() + margin + label + writer.write(node, margin);
            return splice(contentEnd(close), close, member + writer.newline() + outer);
        }
        Span first = container.children.get(0);
        boolean ownLines = startsLine(first.memberStart);
        String margin = marginAt(first.memberStart);
        String gap = ownLines ? writer.newline() + margin : " ";
        String member = label + (ownLines ? writer.write(node, margin) : JsonWriter.ONE_LINE.write(node, ""));
        int position = key == null ? container.children.size() : container.sortedPosition(key);
        if (position == 0) {
            return splice(
                    container.start + 1, container.start + 1, (ownLines ? gap : "") + member + (ownLines ? "," : ", "));
        }
        Span previous = container.children.get(position - 1);
        int comma = commaAfter(previous);
        int after = afterTrailingComment(comma >= 0 ? comma + 1 : previous.end);
        if (after > previous.end + 1
                && !ownLines
                && text.substring(previous.end, after).contains("//")) {
            gap = writer.newline() + margin + writer.indent();
        }
        String between = text.substring(previous.end, after);
        return splice(previous.end, after, comma >= 0 ? between + gap + member + "," : "," + between + gap + member);
    }

    /** Past a {@code //} comment on the same line, which belongs to what stands before it. */
    private int afterTrailingComment(int offset) {
        int i = offset;
        while (text.charAt(i) == ' ' || text.charAt(i) == '\t') {
            i++;
        }
        return text.startsWith("//", i) ? lineEnd(i) : offset;
    }

    private int commaAfter(Span span) {
        int i = span.end;
        while (true) {
            if (Character.isWhitespace(text.charAt(i))) {
                i++;
            } else if (text.startsWith("//", i)) {
                i = lineEnd(i);
            } else if (text.startsWith("/*", i)) {
                i = text.indexOf("*/", i + 2) + 2;
            } else {
                return text.charAt(i) == ',' ? i : -1;
            }
        }
    }

    private int contentEnd(int offset) {
        int end = offset;
        while (Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        return end;
    }

    private int lineStart(int offset) {
        return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
    }

    private int lineEnd(int offset) {
        int end = offset;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    private boolean startsLine(int offset) {
        return text.substring(lineStart(offset), offset).isBlank();
    }

    private String marginAt(int offset) {
        String line = text.substring(lineStart(offset), offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    private JsonWriter writer() {
        List<Span> members = Span.of(text).children;
        String indent = members.isEmpty() ? "" : marginAt(members.get(0).memberStart);
        return new JsonWriter(indent.isEmpty() ? "  " : indent, text.contains("\r\n") ? "\r\n" : "\n", " ");
    }

    private JsonNode at(List<String> path) {
        JsonNode node = value.node();
        for (String key : path) {
            node = node.isArray() && key.matches("\\d{1,9}") ? node.path(Integer.parseInt(key)) : node.path(key);
        }
        return node;
    }

    private static JsonNode wrap(List<String> keys, JsonNode node) {
        return keys.isEmpty() ? node : Json.object().set(keys.get(0), wrap(keys.subList(1, keys.size()), node));
    }

    private SkillException wrongType(List<String> path, String type) {
        return SkillException.refused(
                "invalid-field",
                "`" + document + "`" + (path.isEmpty() ? "" : ": `" + String.join(".", path) + "`") + " must be "
                        + type);
    }

    private JsonEditor splice(int start, int end, String replacement) {
        return new JsonEditor(text.substring(0, start) + replacement + text.substring(end), document);
    }
}
