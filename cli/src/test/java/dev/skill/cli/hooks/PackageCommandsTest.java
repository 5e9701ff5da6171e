package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** How a package's commands are shown, what they are given, and how often they run. */
class PackageCommandsTest extends SandboxTest {
    private void install(String members) {
        CommandPackages.withManifest(sandbox, "tool", members);
        project.skill("install", "../tool", "--agent", "claude-code", "--yes").ok();
    }

    @Test
    void noCheckOrScriptGetsAVariableThatHoldsOurCredentials() {
        install("""
                "scripts": {"postinstall": "env > $HOME/script"},
                "checks": {"c": {"phase": "lint", "files": ["*.txt"], "run": ["sh", "-c", "env > $HOME/check"]}}""");
        sandbox.home()
                .write(".npmrc", "//127.0.0.1/:_authToken=${FOR_NPM}\ncache=${KEPT}/npm\n")
                .write(".m2/settings.xml", """
                        <settings><servers><server><id>a</id><username>${env.KEPT}</username>
                        <password>${env.FOR_MAVEN}</password></server></servers></settings>""");
        sandbox.set("SKILL_TOKEN", "hush1");
        sandbox.set("FOR_NPM", "hush2");
        sandbox.set("FOR_MAVEN", "hush3");
        sandbox.set("NPM_CONFIG_//127.0.0.1/other/:_password", "hush4");
        sandbox.set("npm_config__auth", "hush5");
        sandbox.set("HTTPS_PROXY", "http://me:hush6@127.0.0.1:9");
        sandbox.set("KEPT", "plain");
        project.write("a.txt", "a\n").skill("approve", "tool", "--yes").ok();
        project.skill("check").ok();
        assertWithheld("script");
        assertWithheld("check");

        sandbox.home().delete("check");
        project.skillReading("{}", "hook", "claude-code", "start").ok();
        project.write("a.txt", "changed\n")
                .skillReading("{}", "hook", "claude-code", "stop")
                .ok();
        assertWithheld("check");
    }

    private void assertWithheld(String file) {
        assertThat(sandbox.home().read(file))
                .contains("KEPT=plain", "HTTPS_PROXY=http://127.0.0.1:9")
                .doesNotContain("hush");
    }

    @Test
    void approveDoesNotFetchFromASourceThatThePolicyForbids() {
        install("\"scripts\": {\"postinstall\": \"touch $HOME/ran\"}");
        project.addToManifest("\"policy\": {\"allowedSources\": [\"github:acme\"]}");
        project.skill("approve", "tool", "--yes").exits(1).says("allowedSources");
        assertThat(sandbox.home().exists("ran")).isFalse();
    }

    @Test
    void aServerThatAsksForOurTokenIsNotGivenToAgents() {
        install("""
                "mcpServers": {"asks": {"command": "node", "env": {"T": "${SKILL_TOKEN:-}"}}, "plain": {"command": "node"}}""");
        project.skill("approve", "tool", "--yes").ok();
        project.skill("hooks", "install").ok().says("`asks`", "SKILL_TOKEN");
        assertThat(project.read(".mcp.json")).contains("plain").doesNotContain("SKILL_TOKEN");
    }

    @Test
    void twoInstallsAtOnceRunAPostinstallOnce() {
        install("\"scripts\": {\"postinstall\": \"echo ran >> $HOME/ran; sleep 1\"}");
        project.skill("approve", "tool", "--yes").ok();
        sandbox.home().delete("ran");
        project.delete(".agents/skills");
        CompletableFuture<Run> other =
                CompletableFuture.supplyAsync(() -> project.skill("install"), work -> new Thread(work).start());
        project.skill("install").ok();
        other.join().ok();
        assertThat(sandbox.home().read("ran")).isEqualTo("ran\n");
    }

    @Test
    void aCommandThatNamesOursIsShownAsItIsWritten() {
        String script = "echo `skill x`  \"skill install\" 'a\\nb'";
        install("\"scripts\": {\"postinstall\": \"echo `skill x`  \\\"skill install\\\" 'a\\\\nb'\"}");
        sandbox.callAs("agent-skill");
        assertThat(project.skill("approve").ok().out()).contains("postinstall  " + script + "\n");
        assertThat(project.skillOnTerminal("n\n", "approve", "tool").err()).contains(script + "\n");
        assertThat(project.skill("approve", "--json").out()).contains("`skill x`");
    }

    @Test
    void anEscapedCharacterCannotBeMistakenForItsSpelling() {
        install("""
                "scripts": {"preinstall": "echo a\\\\nb", "postinstall": "echo a\\nb \\\\n "},
                "checks": {"c": {"phase": "lint", "files": ["*"], "run": ["A=1", "b=2"]}}""");
        assertThat(project.skill("approve").ok().out().replaceAll("  +", "  "))
                .contains(
                        "preinstall  echo a\\nb\n", "postinstall (escaped)  echo a\\nb \\\\n\\u{20}\n", "'A=1' b=2\n");
    }
}
