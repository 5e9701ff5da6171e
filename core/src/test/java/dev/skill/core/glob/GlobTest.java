package dev.skill.core.glob;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GITIGNORE | a[]x]             | a]        | true
            GITIGNORE | a[!]x]            | a]        | false
            GITIGNORE | a[^x]b            | a/b       | false
            GITIGNORE | a[x-]             | a-        | true
            GITIGNORE | a[\\]]            | a]        | true
            GITIGNORE | [[:digit:]_]*     | 7up       | true
            GITIGNORE | [[:upper:]]       | a         | false
            GITIGNORE | a[b               | a[b       | true
            GITIGNORE | a[b-              | a[b-      | true
            GITIGNORE | \\*               | a         | false
            GITIGNORE | {a,b}             | {a,b}     | true
            GITIGNORE | a**z              | a/z       | false
            GITIGNORE | a/**/z            | a/z       | true
            GITIGNORE | a/**              | a         | false
            GITIGNORE | ?                 | 😀        | true
            GITIGNORE | *[!😀]            | 😀        | false
            EXTENDED  | a**z              | a/z       | true
            EXTENDED  | {a/*,b}.md        | a/c.md    | true
            EXTENDED  | {a                | {a        | true
            STARS     | https://[::1]/?*z | https://[::1]/?a/z | true
            STARS     | a?                | ab        | false
            STARS     | ab*ba             | aba       | false
            """)
    void eachSyntaxHasItsOwnSpecialCharacters(Glob.Syntax syntax, String pattern, String path, boolean expected) {
        assertThat(new Glob(pattern, syntax).matches(path)).isEqualTo(expected);
    }

    /** A matcher that goes back would try more ways than could ever be finished. */
    @ParameterizedTest
    @EnumSource
    void manyStarsAndChoicesStillGetAnAnswer(Glob.Syntax syntax) {
        assertThat(new Glob("*a".repeat(60) + "b", syntax).matches("a".repeat(200) + "bc"))
                .isFalse();
        assertThat(new Glob("**/{a,a}".repeat(60) + "b", syntax).matches("a/".repeat(200) + "bc"))
                .isFalse();
    }
}
