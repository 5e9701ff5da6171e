package dev.skill.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a command ended. */
public record Run(int exit, String out, String err) {
    /** Asserts exit code 0. */
    public Run ok() {
        return exits(0);
    }

    /** Asserts exit code 1, with this error code. */
    public Run refused(String code) {
        return exits(1).says("error[" + code + "]");
    }

    public Run exits(int expected) {
        assertThat(exit).as("the exit code, after:%n%s%s", out, err).isEqualTo(expected);
        assertThat(err).doesNotContain("error[internal]");
        return this;
    }

    /** Asserts that stderr holds each of these. */
    public Run says(String... parts) {
        assertThat(err).contains(parts);
        return this;
    }

    public JsonValue json() {
        return Json.parse(out, "stdout");
    }

    /** For each item of a list in the JSON, these of its fields, joined by spaces. */
    public List<String> rows(String list, String... fields) {
        return json().get(list).items().stream()
                .map(item ->
                        Stream.of(fields).map(field -> item.get(field).scalar()).collect(Collectors.joining(" ")))
                .toList();
    }

    /** Runs a real process, with nothing on its stdin, for at most five minutes. */
    public static Run of(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("run", ".out");
            Path err = Files.createTempFile("run", ".err");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(5, TimeUnit.MINUTES))
                        .as("%s ends", builder.command())
                        .isTrue();
                return new Run(
                        process.exitValue(),
                        new String(Files.readAllBytes(out), UTF_8),
                        new String(Files.readAllBytes(err), UTF_8));
            } finally {
                if (process.isAlive()) {
                    process.descendants().forEach(ProcessHandle::destroyForcibly);
                    process.destroyForcibly();
                }
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
