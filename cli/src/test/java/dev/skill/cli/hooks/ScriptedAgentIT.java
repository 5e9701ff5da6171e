package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.RealAgents;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.files.TextFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real agents, with no network but a scripted model on loopback, run the hooks that we installed. */
class ScriptedAgentIT extends SandboxTest {
    private static final String SERVER = """
            "mcpServers": {"probe": {"command": "node", "args": ["{skill}/server.mjs"], "env": {"WORD": "${WORD}"}}}""";

    @ParameterizedTest
    @ValueSource(strings = {"codex", "copilot", "gemini", "opencode"})
    void theModelHearsOfItsProblemsAndMendsThem(String agent) {
        CommandPackages.installLinter(project);
        Path resources = Interop.checkout().resolve("cli/src/test/resources/dev/skill/cli/hooks");
        CommandPackages.withManifest(sandbox, "probe", SERVER)
                .write(
                        "skills/probe/server.mjs",
                        TextFiles.readIfExists(resources.resolve("server.mjs")).orElseThrow());
        project.skill("install", "../probe", "--yes").ok();
        project.skill("approve", "probe", "--yes").ok();
        // With Claude Code's hooks beside its own, Copilot fires each twice.
        project.launch("hooks", "install", agent, "claude").ok();
        project.commit();
        project.write("mine.txt", "FORBIDDEN  \n");
        sandbox.preferOnPath(sandbox.folder("bin")
                        .link("agent-skill", Interop.launcher())
                        .path())
                .set("WORD", "forwarded");

        List<String> requests = project.exec(Argv.of(
                        Interop.LOOPBACK_ONLY,
                        "node",
                        resources.resolve("scripted-turn.mjs"),
                        agent,
                        RealAgents.program(agent)))
                .ok()
                .out()
                .lines()
                .toList();

        String last = requests.get(requests.size() - 1);
        assertThat(last)
                .contains("This edit left invalid syntax", "notes.txt:1: ")
                .doesNotContain("mine.txt:1");
        assertThat(last.split("agent-skill found", -1)).as("told once").hasSize(2);
        assertThat(sandbox.home().read("probed")).isEqualTo("forwarded");
        assertThat(project.read("notes.txt")).isEqualTo("mended\n");
        assertThat(project.read("mine.txt")).isEqualTo("FORBIDDEN  \n");
        assertThat(project.skill("hooks", "stats", "--json")
                        .ok()
                        .json()
                        .get("failures")
                        .integer(-1))
                .isZero();
        if (agent.equals("codex")) {
            assertThat(project.skill("doctor", "--offline").out()).contains("Codex has the hooks, and trusts them");
        }
    }
}
