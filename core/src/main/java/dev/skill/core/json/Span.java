package dev.skill.core.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a value, and each value within it, stands in the text of a valid JSON document. */
final class Span {
    final String key;
    /** The offset of the key, or of the value if it has none. */
    final int memberStart;

    final int start;
    final int end;
    final List<Span> children = new ArrayList<>();

    private Span(JsonParser parser, String key, int memberStart) throws IOException {
        this.key = key;
        this.memberStart = memberStart;
        this.start = offset(parser);
        if (parser.currentToken().isStructStart()) {
            while (!parser.nextToken().isStructEnd()) {
                int childStart = offset(parser);
                String childKey = Integer.toString(children.size());
                if (parser.currentToken() == JsonToken.FIELD_NAME) {
                    childKey = parser.currentName();
                    parser.nextToken();
                }
                children.add(new Span(parser, childKey, childStart));
            }
        }
        parser.finishToken();
        this.end = (int) parser.currentLocation().getCharOffset();
    }

    static Span of(String text) {
        try (JsonParser parser = Json.FACTORY.createParser(text.toCharArray())) {
            parser.nextToken();
            return new Span(parser, "", offset(parser));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Nullable
    Span child(String name) {
        return children.stream()
                .filter(child -> child.key.equals(name))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Span find(List<String> path) {
        if (path.isEmpty()) {
            return this;
        }
        Span child = child(path.get(0));
        return child == null ? null : child.find(path.subList(1, path.size()));
    }

    /** Where a new key belongs: in order if the keys are sorted, else last. */
    int sortedPosition(String name) {
        List<String> keys = children.stream().map(child -> child.key).toList();
        boolean sorted = keys.equals(keys.stream().sorted().toList());
        return sorted
                ? (int) keys.stream().filter(other -> other.compareTo(name) < 0).count()
                : keys.size();
    }

    private static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }
}
