package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Sandbox;
import dev.skill.core.files.Folders;
import dev.skill.core.files.TextFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real agents, with no network but a scripted model on loopback, run the hooks that we installed. */
class ScriptedAgentIT {
    private static final String SERVER = """
            "mcpServers": {"probe": {"command": "node", "args": ["{skill}/server.mjs"], "env": {"WORD": "${WORD}"}}}""";

    @ParameterizedTest
    @ValueSource(strings = {"codex", "copilot", "gemini", "opencode"})
    void theModelHearsOfItsProblemsAndMendsThem(String agent, @TempDir Path folder) {
        Sandbox sandbox = new Sandbox(folder);
        Folder project = Fixtures.checkedProject(sandbox);
        Path resources = Interop.checkout().resolve("cli/src/test/resources/dev/skill/cli/hooks");
        Fixtures.pack(sandbox, "probe", SERVER)
                .write(
                        "skills/probe/server.mjs",
                        TextFiles.readIfExists(resources.resolve("server.mjs")).orElseThrow());
        project.skill("install", "../probe", "--yes").ok();
        project.skill("approve", "probe", "--yes").ok();
        // With Claude Code's hooks beside its own, Copilot fires each twice.
        project.launch("hooks", "install", agent, "claude").ok();
        project.commit();
        project.write("mine.txt", "FORBIDDEN  \n");
        Folder bin = sandbox.folder("bin")
                .write("agent-skill", "#!/bin/sh\nexec \"$CHECKOUT/bin/skill\" \"$@\"\n")
                .executable("agent-skill");
        sandbox.set("CHECKOUT", Interop.checkout().toString());
        sandbox.set("PATH", bin.path() + ":" + sandbox.variables().get("PATH")).set("WORD", "forwarded");

        List<String> requests = project.exec(
                        "unshare",
                        "--map-root-user",
                        "--net",
                        "sh",
                        "-c",
                        "PATH=$PATH:/usr/sbin:/sbin ip link set lo up && exec \"$@\"",
                        "-",
                        "node",
                        resources.resolve("scripted-turn.mjs").toString(),
                        agent,
                        program(agent).toString())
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

    /** Installed without its scripts, OpenCode's entry in {@code .bin} is a stub. */
    private static Path program(String agent) {
        Path modules = Interop.tools("agents").resolve("node_modules");
        return agent.equals("opencode")
                ? Folders.list(modules).stream()
                        .filter(path -> Folders.name(path).matches("opencode-linux-(x64-baseline|arm64)"))
                        .findFirst()
                        .orElseThrow()
                        .resolve("bin/opencode")
                : modules.resolve(".bin").resolve(agent);
    }
}
