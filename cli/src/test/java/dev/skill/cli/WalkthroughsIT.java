package dev.skill.cli;

import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.SandboxTest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the manual's walkthroughs as they are written: every {@code sh} block of the page, in one shell. */
class WalkthroughsIT extends SandboxTest {
    @ParameterizedTest
    @CsvSource({"getting-started.md,Verified", "publishing.md,0.1.0 -> 0.1.1"})
    void theWalkthroughWorks(String page, String expected) throws IOException {
        sandbox.set("PATH", Interop.checkout().resolve("bin") + ":" + System.getenv("PATH"));
        String script = Pattern.compile("(?ms)^```sh\n(.*?)^```")
                .matcher(Files.readString(Interop.checkout().resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        // Ours must be the `skill` that is found, since procps has one too.
        project.exec(
                        "bash",
                        "-ec",
                        "[ \"$(command -v skill)\" = \"$0\" ]; trap 'kill $(jobs -p) 2>/dev/null || :' EXIT\n" + script,
                        project.launcher().command().get(0))
                .ok()
                .says(expected);
    }

    @Test
    void theReadmesFirstCommandInstallsTheExampleAsItIsLocked() {
        project.exec("cp", "-R", Interop.checkout().resolve("examples/starter") + "/.", ".")
                .ok();
        project.delete(".agents")
                .delete(".claude")
                .delete(".cursor")
                .launch("install", "--frozen", "--offline")
                .ok()
                .says("@builtin/lint-typescript");
        project.launch("verify", "--strict").ok();
    }
}
