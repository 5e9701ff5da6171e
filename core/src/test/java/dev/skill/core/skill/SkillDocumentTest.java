package dev.skill.core.skill;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.skill.core.Limits;
import dev.skill.core.tree.Content;
import dev.skill.core.version.Version;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkillDocumentTest {
    private static final String CLEAN = "---\nname: a\ndescription: Café – d\n---\nBody\n";

    static Stream<Arguments> repairs() {
        return Stream.of(
                arguments("\n\n---\nname: a\ndescription: d\n---\nB", "---\nname: a\ndescription: d\n---\nB", "[yaml]"),
                arguments(
                        "<!-- x\n--- -->\n---\nname: a\ndescription: d\n---\nB",
                        "---\nname: a\ndescription: d\n---\n<!-- x\n--- -->\nB",
                        "[yaml]"),
                arguments(
                        "# Title\n---\nname: a\ndescription: d\n---\n",
                        "---\nname: a\ndescription: d\n---\n# Title\n",
                        "[yaml]"),
                arguments(
                        "---  \r\nname: a\r\ndescription: d\r\n--- \r\n",
                        "---\r\nname: a\r\ndescription: d\r\n---\r\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a # n\ndescription: Use when: \"x\"\n# c\nk:  v\n---\n",
                        "---\nname: a # n\ndescription: \"Use when: \\\"x\\\"\"\n# c\nk:  v\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: one\ntwo\n---\n",
                        "---\nname: a\ndescription: \"one two\"\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: `x` y\n---\n",
                        "---\nname: a\ndescription: \"`x` y\"\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: |\n  x\n  ---\n  y\n---\n",
                        "---\nname: a\ndescription: \"x\\n---\\ny\\n\"\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: old\ndescription: d\n---\n",
                        "---\nname: a\n# description: old\ndescription: d\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: d\ntags: [a, b\nargument-hint: [file]\n---\n",
                        "---\nname: a\ndescription: d\ntags: \"[a, b\"\nargument-hint: \"[file]\"\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: d\nmetadata: hello\n---\n",
                        "---\nname: a\ndescription: d\nmetadata: {value: \"hello\"}\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: d\nmetadata:\n  k: v: w\n  n: 1\n---\n",
                        "---\nname: a\ndescription: d\nmetadata:\n  k: \"v: w\"\n  n: 1\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: a\ndescription: d\nmetadata: [a\n---\n",
                        "---\nname: a\ndescription: d\nmetadata: {value: \"[a\"}\n---\n",
                        "[yaml]"),
                arguments(
                        "---\nname: B\n作者: x\ndescription: d\n---\n",
                        "---\nname: a\n作者: x\ndescription: d\n---\n",
                        "[name]"),
                arguments(
                        "---\nname: B\nuse when: x\ndescription: d\n---\n",
                        "---\nname: a\n\"use when\": \"x\"\n\"description\": \"d\"\n---\n",
                        "[name]"),
                arguments("---\ndescription: d\n---\n", "---\nname: a\ndescription: d\n---\n", "[name]"),
                arguments(
                        "---\ndescription: d\nname: My Skill\n---\n", "---\ndescription: d\nname: a\n---\n", "[name]"),
                arguments(
                        "---\n{name: B, description: d}\n---\n",
                        "---\nname: a\n\"description\": \"d\"\n---\n",
                        "[name]"),
                arguments("---\rname: a\rdescription: d\r---\r", "---\nname: a\ndescription: d\n---\n", "[encoding]"));
    }

    @ParameterizedTest
    @MethodSource("repairs")
    void repairsAreMinimalAndNeedNoSecondRound(String written, String installed, String repairs) {
        SkillDocument.Repaired repaired = parse(written.getBytes(UTF_8)).repairedAs(new SkillName("a"));
        assertThat(new String(repaired.bytes(), UTF_8)).isEqualTo(installed);
        assertThat(repaired.repairs()).hasToString(repairs);
        assertThat(parse(repaired.bytes()).repairedAs(new SkillName("a")).repairs())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void anyEncodingBecomesPlainUtf8(String charset, boolean mark) {
        SkillDocument.Repaired repaired = parse(((mark ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset)))
                .repairedAs(new SkillName("a"));
        assertThat(new String(repaired.bytes(), UTF_8)).isEqualTo(CLEAN);
        assertThat(repaired.repairs()).containsExactly(Repair.ENCODING);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "---\nname: a\ndescription: d\nargument-hint: &h [x]\nalso: *h\n---\n",
                "---\r\nname: a\r\ndescription: d\r\n---\r\n",
                "---\nname: 'a'\ndescription: x --- y\nversion: 1.10\ntags: [a]\n---",
                "---\nname: a\ndescription: >\n  Use when: x\n---\n---\n"
            })
    void aFileThatNeedsNoRepairOrCannotTakeOneKeepsItsBytes(String text) {
        SkillDocument.Repaired repaired = parse(text.getBytes(UTF_8)).repairedAs(new SkillName("a"));
        assertThat(new String(repaired.bytes(), UTF_8)).isEqualTo(text);
        assertThat(repaired.repairs()).isEmpty();
    }

    @Test
    void aStrayByteLeavesTheUtf8AroundItAlone() {
        byte[] bytes = CLEAN.replace("– d", "– ?").getBytes(UTF_8);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0xFC;
        assertThat(parse(bytes).description()).contains("Café – ü");
        assertThat(parse(bytes).hasGuessedEncoding()).isTrue();
    }

    @Test
    void numbersStayText() {
        SkillDocument document = parse("---\nname: 2048\ndescription: d\nversion: 1.10\n---\n".getBytes(UTF_8));
        assertThat(document.version()).contains(Version.parse("1.10.0"));
        assertThat(new String(document.repairedAs(new SkillName("2048")).bytes(), UTF_8))
                .contains("name: \"2048\"\n");
    }

    @Test
    void aliasesCannotMultiplyWithoutEnd() {
        StringBuilder yaml = new StringBuilder("---\ndescription: d\na0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            yaml.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        assertThatThrownBy(() -> parse((yaml + "---\n").getBytes(UTF_8))).hasMessageContaining("repeated by aliases");
    }

    private static SkillDocument parse(byte[] bytes) {
        return SkillDocument.parse(Content.of(bytes), "SKILL.md", Limits.STANDARD);
    }
}
