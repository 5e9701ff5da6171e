package dev.skill.cli.checks;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.checks.result.Diagnostic;
import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** A repository in which the real tools of {@code .ci/tools/linters.sh} can be found. */
abstract class RealToolFixture extends SandboxTest {
    Path modules;

    @BeforeEach
    void findTools() {
        modules = Interop.tools("linters").resolve("node_modules");
        // Debian's tools go before any that a version manager puts on PATH.
        sandbox.set("PATH", modules.resolve(".bin") + ":/usr/bin:" + System.getenv("PATH"));
        Map.of("RUSTUP_HOME", "/.rustup", "CARGO_HOME", "/.cargo")
                .forEach((name, folder) -> sandbox.set(
                        name, requireNonNullElse(System.getenv(name), System.getProperty("user.home") + folder)));
        project.commit();
    }

    void install(String... names) {
        project.skill(Argv.of(
                        "install",
                        "--agent",
                        "codex",
                        Stream.of(names).map(name -> "@builtin/" + name).toList()))
                .ok();
    }

    /** Runs a command that must skip nothing, fail at nothing and write nothing, and gives its diagnostics. */
    List<String> findings(String... arguments) {
        SortedMap<String, String> before = project.snapshot();
        Run run = project.launch(Argv.of(arguments, "--json"));
        assertThat(run.json().get("skipped").items()).as(run.err()).isEmpty();
        assertThat(run.json().get("failures").items()).as(run.err()).isEmpty();
        assertThat(run.json().get("ran").items()).isNotEmpty();
        assertThat(project.snapshot()).isEqualTo(before);
        List<String> found = run.json().get("diagnostics").items().stream()
                .map(Diagnostic::fromJson)
                .map(one -> one.file() + ":" + one.line() + " " + one.source())
                .toList();
        run.exits(found.isEmpty() ? 0 : 1);
        return found;
    }

    void replace(String file, String text, String replacement) {
        assertThat(project.read(file)).contains(text);
        project.write(file, project.read(file).replace(text, replacement));
    }
}
