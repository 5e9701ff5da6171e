package dev.skill.core.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.version.Version;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OriginTest {
    @ParameterizedTest
    @CsvSource({
        "github:o/r, github:o/r/skills/a, true",
        "github:o/r/skills, github:o/r/skills-2, false",
        "github:o/r, github:o/other, false",
        "clawhub:pdf, clawhub:acme/pdf, true",
        "clawhub:other/pdf, clawhub:acme/pdf, false",
        "~/skills, ../skills, true",
        "./skills, ./other, false",
        "./..skills, ./other, false",
        "npm:pdf, clawhub:pdf, false"
    })
    void anOriginLeadsOnlyToWhatItsSourceMayCompleteItTo(String asked, String found, boolean leads) {
        assertThat(origin(asked).leadsTo(origin(found))).isEqualTo(leads);
    }

    @ParameterizedTest
    @CsvSource({
        "pdf, npm:pdf@^1.2.0",
        "pdf@next, npm:pdf@^1.2.0 npm:pdf@1.2.0",
        "pdf@~1.2, npm:pdf@~1.2",
        "clawhub:acme/pdf, clawhub:acme/pdf@^1.2.0",
        "maven:g:a, maven:g:a:1.2.0",
        "o/r, github:o/r",
        "o/r#main, github:o/r#main",
        "./pdf, file:./pdf",
        "https://example.com/pdf, https://example.com/pdf"
    })
    void eachKindSavesAVersionInItsOwnWay(String written, String ways) {
        Spec asked = Spec.parse(written);
        assertThat(asked.origin().selectorsToSave(asked, Version.parse("1.2.0")))
                .map(selector -> new Spec(asked.origin(), selector).toString())
                .containsExactly(ways.split(" "));
    }

    @Test
    void aTypedVersionIsReadAsItsSourceWouldReadIt() {
        Selector word = new Selector.Ref("1.x");
        Selector range = Selector.range("1.x");
        assertThat(origin("pdf").readings("1.x")).isEqualTo(List.of(range));
        assertThat(origin("o/r").readings("1.x")).isEqualTo(List.of(word, range));
        assertThat(origin("maven:g:a").readings("1.x")).isEqualTo(List.of(word));
        assertThat(origin("./pdf").readings("1.x")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pdf",
                "@builtin/java",
                "o/r",
                "gitlab:o/r",
                "git@host:o/r.git",
                "git://host/r",
                "ssh://host/r",
                "./pdf",
                "maven:g:a",
                "clawhub:pdf",
                "https://example.com"
            })
    void aPolicyCanNameEveryOriginByItsCanonicalText(String written) {
        assertThat(SpecParser.startsAsOrigin(origin(written).toString())).isTrue();
    }

    private static Origin origin(String text) {
        return Spec.parse(text).origin();
    }
}
