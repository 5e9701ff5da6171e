package dev.skill.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.agents.Agents;
import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.RealAgents;
import dev.skill.cli.testing.SandboxTest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The TypeScript SDK's client and the real agents use {@code skill mcp}, with no network but loopback. */
class McpIT extends SandboxTest {
    private static final Path RESOURCES = Interop.checkout().resolve("cli/src/test/resources/dev/skill/cli");

    @Test
    void theTypeScriptClientCallsEveryToolAndThreeAtOnceLoseNothing() {
        CommandPackages.installLinter(project);
        CommandPackages.withManifest(sandbox, "slow", """
                "checks": {"wait": {"phase": "test", "files": ["*.slow"], "run": ["sh", "-c", "echo $$ >pid; exec sleep 100"]}}""");
        project.skill("install", "../slow", "--yes").ok();
        project.skill("approve", "slow", "--yes").ok();
        project.commit();

        project.exec(Argv.of(
                        Interop.LOOPBACK_ONLY,
                        "node",
                        RESOURCES.resolve("serve/mcp-client.mjs"),
                        Interop.tools("mcp"),
                        Interop.launcher()))
                .ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"codex", "copilot", "gemini", "opencode"})
    void aRealAgentChecksLearnsAndHasItsClaimRefuted(String agent) {
        CommandPackages.installLinter(project);
        project.skill("install", "@builtin/mcp", "--agent", agent).ok();
        project.launch("hooks", "install", agent).ok();
        project.commit();
        sandbox.preferOnPath(
                sandbox.folder("bin").link("agent-skill", Interop.launcher()).path());

        String requests = project.exec(Argv.of(
                        Interop.LOOPBACK_ONLY,
                        "node",
                        RESOURCES.resolve("hooks/scripted-turn.mjs"),
                        agent,
                        RealAgents.program(agent),
                        "mcp"))
                .ok()
                .out();

        assertThat(requests.lines().filter(request -> !request.contains("agent-skill found")))
                .as("what the model was told in the middle of its turn")
                .anySatisfy(request -> assertThat(request).contains("diagnostics", "words:words"));
        assertThat(project.read(".agents/memory/words.md")).startsWith("Avoid that word.");
        assertThat(project.read(".agents/.local/tasks.jsonl"))
                .contains("\"agent\":\"" + Agents.named(agent).id() + "\"");
        assertThat(project.skill("hooks", "stats").ok().out()).contains("1 refuted", "words:words refuted 1 claim");
    }
}
