package dev.skill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's walkthroughs as they are written: every {@code sh} block of the page, in one shell. */
class WalkthroughsIT extends SandboxTest {
    @Test
    void gettingStartedEndsInAVerifiedProject() throws IOException {
        walkThrough("guides/first-project.md", "bash").says("Verified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sh", "bash"})
    void publishingEndsWithTheSecondReleaseInstalled(String shell) throws IOException {
        walkThrough("reference/publishing.md", shell)
                .says("Published @acme/review@0.1.1", "0.1.0 -> 0.1.1", "Verified 1 package");

        assertThat(project.in("app").stored("review")).contains("0.1.1", "Check that the tests pass.");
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

    /** A page that starts a server keeps its process id in {@code $server}. */
    private Run walkThrough(String page, String shell) throws IOException {
        String script = Pattern.compile("(?ms)^```sh\n(.*?)^```")
                .matcher(Files.readString(Interop.checkout().resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        // Ours must be the `skill` that is found, since procps has one too.
        sandbox.preferOnPath(Interop.checkout().resolve("bin"));
        String guards = "[ \"$(command -v skill)\" = \"$0\" ]; trap 'kill \"$server\" 2>/dev/null || :' EXIT\n";
        return project.exec(shell, "-ec", guards + script, Interop.launcher()).ok();
    }
}
