package dev.skill.checks.declared;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.ts               | a.ts            | true
            *.ts               | src/deep/a.ts   | true
            *.ts               | a.tsx           | false
            *.{js,ts}          | .hidden.js      | true
            {.,}biome.json     | biome.json      | true
            src/*.ts           | src/a.ts        | true
            src/*.ts           | lib/src/a.ts    | false
            src/*.ts           | src/deep/a.ts   | false
            src/**/*.ts        | src/a.ts        | true
            **/test/resources  | a/test/resources/b/c.json | true
            fixtures/          | a/fixtures/b.ts | true
            fixtures           | myfixtures/b.ts | false
            ./a.ts             | b/a.ts          | false
            /a.ts              | a.ts            | true
            a?.ts              | a/.ts           | false
            [id].ts            | app/[id].ts     | true
            *.[ch]             | src/a.c         | true
            *.[ch]             | a.o             | false
            *.{[ch],[ch]pp}    | a.hpp           | true
            v[0-9].[!a-f]      | v1.z            | true
            v[0-9].[!a-f]      | v1.c            | false
            \\[id\\].ts        | [id].ts         | true
            [[...slug]]/*.ts   | [[...slug]]/a.ts | true
            [*].ts             | [id].ts         | true
            src/**.ts          | src/deep/a.ts   | true
            a,b                | a,b             | true
            """)
    void readsPatternsAsGitignoreDoes(String pattern, String path, boolean expected) {
        assertThat(new Globs(List.of(pattern)).matches(path)).isEqualTo(expected);
    }

    @Test
    void aLineFeedInANameIsAnOrdinaryCharacter() {
        assertThat(new Globs(List.of("*.ts")).matches("a\nb.ts")).isTrue();
        assertThat(new Globs(List.of("*.ts")).matches("a.ts\n")).isFalse();
    }
}
