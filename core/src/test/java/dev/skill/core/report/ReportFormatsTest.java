package dev.skill.core.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.json.Json;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportFormatsTest {
    @Test
    void textCannotEndAnAnnotationOrBeginAnother() {
        Annotation annotation =
                new Annotation("a:b", Annotation.Level.NOTE, "x,line=9::y.md", 3, 2, "100%\r\n::error::forged\033[2J");
        assertThat(GitHubAnnotations.line(annotation))
                .isEqualTo(
                        "::notice file=x%2Cline=9%3A%3Ay.md,line=3,col=2,title=a%3Ab::100%25%0D%0A::error::forged\\u{1b}[2J");
    }

    @Test
    void anAnnotationAboutNoFileHasNoPlace() {
        Annotation annotation = new Annotation("", Annotation.Level.ERROR, "", 4, 0, "failed");
        assertThat(GitHubAnnotations.line(annotation)).isEqualTo("::error::failed");
        assertThat(Json.compact(result(annotation)))
                .isEqualTo("{\"level\":\"error\",\"message\":{\"text\":\"failed\"}}");
    }

    @ParameterizedTest
    @CsvSource({
        "a b/é#1.md,a%20b/%C3%A9%231.md",
        "/srv/a.md,file:///srv/a.md",
        "C:/a.md,file:///C:/a.md",
        "a:b.md,a%3Ab.md"
    })
    void aPathBecomesAUri(String path, String uri) {
        JsonNode location = result(new Annotation("r", Annotation.Level.WARNING, path, 0, 0, "m"))
                .at("/locations/0/physicalLocation");
        assertThat(location.at("/artifactLocation/uri").asText()).isEqualTo(uri);
        assertThat(location.has("region")).isFalse();
    }

    @Test
    void aMessageHoldsNoLink() {
        JsonNode result = result(new Annotation("r", Annotation.Level.NOTE, "", 0, 0, "[here](https://example.com)"));
        assertThat(result.at("/message/text").asText()).isEqualTo("[here] (https://example.com)");
    }

    private static JsonNode result(Annotation annotation) {
        return Sarif.log(List.of(new Sarif.ToolRun("tool", List.of(), List.of(annotation), List.of())))
                .at("/runs/0/results/0");
    }
}
