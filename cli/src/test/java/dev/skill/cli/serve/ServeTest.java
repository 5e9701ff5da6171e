package dev.skill.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Sandbox;
import dev.skill.testregistry.TestRegistry;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            registry                                | 2 | needs `serve`
            registry serve                          | 2 | --dir
            registry serve --dir data --port 70000  | 2 | from 0 to 65535
            registry serve --dir data --latency -1  | 2 | cannot be negative
            registry serve --dir file --port 0      | 1 | is not a folder
            """)
    void badArgumentsAreRefusedBeforeAnythingIsWritten(String line, int exit, String message, @TempDir Path root) {
        Folder here = new Sandbox(root).folder("here").write("file", "text");
        here.skill(line.split(" ")).exits(exit).says(message);
        assertThat(here.list(".")).containsExactly("file");
    }

    @Test
    void aPortThatIsTakenSuggestsAnother(@TempDir Path root) {
        try (TestRegistry first = TestRegistry.start(root.resolve("first"))) {
            String port = Integer.toString(URI.create(first.url()).getPort());
            new Sandbox(root)
                    .folder("here")
                    .skill("registry", "serve", "--dir", "second", "--port", port)
                    .exits(3)
                    .says("error[cannot-listen]", "`--port 0`");
        }
    }
}
