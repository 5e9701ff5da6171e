package dev.skill.checks.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Strict JSON, but for {@code .jsonc} and the files whose own readers allow comments and trailing commas. */
final class JsonSyntax {
    private static final Pattern WITH_COMMENTS = Pattern.compile(
            "(?i)\\.jsonc$|(^|/)(\\.(vscode|devcontainer|zed|gemini|cursor)/.*"
                    + "|([tj]sconfig[^/]*|[^/]*\\.tsconfig|\\.[^/]*rc|\\.?devcontainer|skill|opencode|deno|turbo|nx|rush|tslint|typedoc|api-extractor"
                    + "|\\.?dprint|\\.?cspell|pyrightconfig|language-configuration|appsettings[^/]*|launchSettings|\\.markdownlint)\\.json)$");

    private JsonSyntax() {}

    static List<Diagnostic> check(String text, String name) {
        boolean comments = WITH_COMMENTS.matcher(name).find();
        JsonFactory factory = JsonFactory.builder()
                .configure(JsonReadFeature.ALLOW_JAVA_COMMENTS, comments)
                .configure(JsonReadFeature.ALLOW_TRAILING_COMMA, comments)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .maxNumberLength(Integer.MAX_VALUE)
                        .maxNameLength(Integer.MAX_VALUE)
                        .build())
                .build();
        List<Diagnostic> found = new ArrayList<>();
        try (JsonParser parser = factory.createParser(text)) {
            if (parser.nextToken() == null) {
                return comments ? List.of() : List.of(at(name, null, DiagnosticLevel.ERROR, "the file is empty"));
            }
            readValue(parser, name, found);
            if (parser.nextToken() != null) {
                String message = "text follows the end of the document";
                found.add(at(name, parser.currentTokenLocation(), DiagnosticLevel.ERROR, message));
            }
        } catch (JsonProcessingException e) {
            found.add(at(name, e.getLocation(), DiagnosticLevel.ERROR, Json.complaint(e)));
        } catch (IOException e) {
            throw SkillException.io("read", name, e);
        }
        return found;
    }

    private static void readValue(JsonParser parser, String name, List<Diagnostic> found) throws IOException {
        Deque<Set<String>> keys = new ArrayDeque<>();
        do {
            switch (parser.currentToken()) {
                case START_OBJECT -> keys.push(new HashSet<>());
                case END_OBJECT -> keys.pop();
                case VALUE_STRING -> parser.finishToken();
                case FIELD_NAME -> {
                    // A repeated `//` key is the usual way to write comments in package.json.
                    String key = parser.currentName();
                    if (!keys.element().add(key) && !key.startsWith("//")) {
                        String message = "the key `" + key + "` is repeated";
                        found.add(at(name, parser.currentTokenLocation(), DiagnosticLevel.WARNING, message));
                    }
                }
                default -> {}
            }
        } while (!parser.getParsingContext().inRoot() && parser.nextToken() != null);
    }

    private static Diagnostic at(String name, @Nullable JsonLocation place, DiagnosticLevel severity, String message) {
        int line = place == null ? 1 : Math.max(1, place.getLineNr());
        int column = place == null ? 0 : Math.max(0, place.getColumnNr());
        return new Diagnostic(Syntax.TOOL, "json", severity, name, line, column, message);
    }
}
