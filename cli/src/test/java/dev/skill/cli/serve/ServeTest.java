package dev.skill.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.SandboxTest;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest extends SandboxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            registry                                | 2 | needs `serve`
            registry serve                          | 2 | --dir
            registry serve --dir data --port 70000  | 2 | from 0 to 65535
            registry serve --dir data --latency -1  | 2 | cannot be negative
            registry serve --dir file --port 0      | 1 | is not a folder
            """)
    void badArgumentsAreRefusedBeforeAnythingIsWritten(String line, int exit, String message) {
        project.write("file", "text");
        project.skill(line.split(" ")).exits(exit).says(message);
        assertThat(project.list(".")).containsExactly("file");
    }

    @Test
    void aPortThatIsTakenSuggestsAnother() {
        String port = Integer.toString(URI.create(startRegistry().url()).getPort());

        project.skill("registry", "serve", "--dir", "second", "--port", port)
                .exits(3)
                .says("error[cannot-listen]", "`--port 0`");
    }
}
