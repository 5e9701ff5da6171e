package dev.skill.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CommandReferenceTest {
    @Test
    void theManualsPageOfCommandsIsWhatTheParserDescribes() throws IOException {
        Path page = Interop.checkout().resolve("docs/reference/commands.md");
        String generated = CommandReference.page();
        if (System.getenv("REGENERATE") != null) {
            Files.writeString(page, generated);
        }
        assertThat(Files.readAllLines(page))
                .as(
                        "%s is stale; write it anew with `REGENERATE=1 mvn -Dquick test -pl cli -am -Dtest=CommandReferenceTest`",
                        page)
                .containsExactlyElementsOf(generated.lines().toList());
    }
}
