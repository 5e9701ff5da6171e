package dev.skill.checks.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
    @TempDir
    Path folder;

    private List<String> check(String name, byte[] bytes) throws IOException {
        return Syntax.check(Files.write(folder.resolve("file"), bytes), name).stream()
                .map(found -> found.line() + " " + found.message())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.json        | {"a": [1, {"a": 2}], "//": 1, "//": 2}
            a.JSON        | 3
            a.jsonc       | // note~{"a": 1,}
            x/tsconfig.app.json | /* note */ {}
            .vscode/launch.json | {"a": [1,],}
            a.yaml        | a: &x !Ref b~c: *x~---~a: 2
            a.yml         | - {a: 1}~- {a: 1, b: a}
            chart/templates/a.yaml | a: {{ .Values.x }}: {{- end }}
            a.toml        | [a]~b = 1979-05-27T07:32:00Z~[[c]]~[[c]]
            a.txt         | {
            """)
    void validFilesPassHoweverTheyAreSaved(String name, String text) throws IOException {
        assertThat(check(name, text.replace("~", "\n").getBytes(UTF_8))).isEmpty();
        assertThat(check(name, ("\uFEFF" + text.replace("~", "\r\n")).getBytes(UTF_8)))
                .isEmpty();
        assertThat(check(name, text.replace("~", "\r\n").getBytes(StandardCharsets.UTF_16)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.json  | {~"a": 1,~}        | 3 unexpected `}`: a key needs double quotes
            a.json  | ~// note~{}        | 2 unexpected `/`: JSON has no comments
            a.json  | {}~{}              | 2 text follows the end of the document
            a.json  | ~                  | 1 the file is empty
            a.json  | ["\\x"]            | 1 unrecognized character escape
            a.jsonc | {"a": 1,~"a": 2}   | 2 the key `a` is repeated
            a.yaml  | a: 1~b: [~         | 3 expected the node content
            a.yaml  | a:~  b: 1~  b: 2   | 3 the key `b` is repeated
            a.yaml  | a: &x 1~---~b: *x  | 3 the alias `x` has no anchor
            a.toml  | a = 1~a = 2        | 2 a previously defined
            a.toml  | a = 1~b =          | 2 Unexpected end of input
            """)
    void aMistakeIsReportedOnItsLine(String name, String text, String expected) throws IOException {
        assertThat(check(name, text.replace("~", "\n").getBytes(UTF_8)))
                .singleElement()
                .asString()
                .startsWith(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.json", "a.toml", "a.yaml"})
    void endlessNestingIsADiagnosticAndNotACrash(String name) throws IOException {
        assertThat(check(name, ((name.endsWith("toml") ? "a = " : "") + "[".repeat(20_000)).getBytes(UTF_8)))
                .hasSize(1);
    }
}
