package dev.skill.checks.blame;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TouchedLinesTest {
    /** Lines are parted by slashes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a=1/b=2/     | a=1/b=3/        | a = 1;/b = 3;/        | a=1/b = 3;/
            if a:/  b/   | if a:/  b/  c/  | if a:/    b/    c/    | if a:/  b/  c/
            import b/x/  | import b/import a/x/ | import a/import b/x/ | import b/import a/x/
            a;/(b)()/    | c;/(b)()/       | c/;(b)()/             | c;/(b)()/
            f(a)/z=1/    | f(a,b)/k/z=1/   | f(/  a,/  b,/)/k/z = 1/ | f(/  a,/  b,/)/k/z=1/
            """)
    void onlyTouchedLinesAreFormattedAndOnlyWhereThatCannotBreakTheRest(
            String earlier, String written, String formatted, String expected) {
        TouchedLines lines = new TouchedLines(bytes(earlier), bytes(written), bytes(formatted));
        assertThat(lines.holdAllFormatting()).isFalse();
        assertThat(new String(lines.formattedAlone(), UTF_8).replace('\n', '/')).isEqualTo(expected);
    }

    private static byte[] bytes(String text) {
        return text.replace('/', '\n').getBytes(UTF_8);
    }
}
