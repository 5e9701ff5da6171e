package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.RealAgents;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.files.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real agents, with a scripted model on loopback, take one turn each with a plugin that was written for Claude Code. */
class ScriptedPluginIT extends SandboxTest {
    private static final String HOOKS = """
            {"hooks": {
              "SessionStart": [{"matcher": "startup", "hooks": [{"type": "command", "command": "HOOK"}]}],
              "UserPromptSubmit": [{"hooks": [{"type": "command", "command": "HOOK"}]}],
              "PreToolUse": [{"matcher": "Bash", "hooks": [{"type": "command", "command": "HOOK"}]}],
              "PostToolUse": [{"matcher": "Write", "hooks": [{"type": "command", "command": "HOOK"}]}],
              "Stop": [{"hooks": [{"type": "command", "command": "HOOK"}]}]}}
            """.replace("HOOK", "node ${CLAUDE_PLUGIN_ROOT}/hook.mjs");

    private static final String HOOK = """
            import { appendFileSync, readFileSync } from "node:fs";
            const { hook_event_name: event, tool_name, tool_input } = JSON.parse(readFileSync(0, "utf8"));
            const words = [event, tool_name, tool_input?.file_path ?? tool_input?.command];
            appendFileSync(`${process.env.HOME}/ran`, `${words.filter(Boolean).join(" ")}\\n`);
            if (event === "PreToolUse") {
              console.error("SHELL-DENIED");
              process.exit(2);
            }
            const hookSpecificOutput = { hookEventName: event, additionalContext: `SAID-AT-${event}` };
            if (event !== "Stop") console.log(JSON.stringify({ hookSpecificOutput }));
            """;

    @ParameterizedTest
    @ValueSource(strings = {"codex", "copilot", "gemini", "opencode"})
    void theAgentHasEachPartOfThePluginOnce(String agent) throws IOException {
        Path resources = Interop.checkout().resolve("cli/src/test/resources/dev/skill/cli/hooks");
        sandbox.folder("kit")
                .write(".claude-plugin/plugin.json", """
                        {"name": "kit", "userConfig": {"word": {"type": "string", "default": "by default"}}}""")
                .write("agents/reviewer.md", """
                        ---
                        description: SUBAGENT-LISTED
                        tools: Read, Grep
                        model: haiku
                        color: blue
                        permissionMode: bypassPermissions
                        ---
                        SUBAGENT-PROMPT with ${PLACEHOLDER} and \"""quotes\\.
                        """)
                .write(
                        "commands/greet.md",
                        "---\ndescription: Greets\nargument-hint: [name]\n---\nCOMMAND-BODY $ARGUMENTS\n")
                .write(".cursor-plugin/plugin.json", "{\"name\": \"kit\"}")
                .write("rules/tone.md", "RULE-TEXT\n")
                .write("hooks/hooks.json", HOOKS)
                .write("hook.mjs", HOOK)
                .write(
                        "server.mjs",
                        TextFiles.readIfExists(resources.resolve("server.mjs")).orElseThrow())
                .write(".mcp.json", """
                        {"probe": {"command": "node", "args": ["server.mjs"], "cwd": "${CLAUDE_PLUGIN_ROOT}",
                                   "env": {"WORD": "${user_config.word}"}}}""");
        project.write("skill.json", """
                {"agents": ["claude-code", "codex", "cursor", "gemini-cli", "github-copilot", "opencode"]}""");
        project.skill("install", "../kit", "--plugin", "kit", "--yes").ok();
        project.skill("approve", "kit", "--yes").ok();
        project.commit();
        sandbox.preferOnPath(
                sandbox.folder("bin").link("agent-skill", Interop.launcher()).path());

        List<String> requests = project.exec(Argv.of(
                        Interop.LOOPBACK_ONLY,
                        "node",
                        resources.resolve("scripted-turn.mjs"),
                        agent,
                        RealAgents.program(agent),
                        "plugin"))
                .ok()
                .out()
                .lines()
                .toList();

        assertThat(sandbox.home().read("ran").lines())
                .containsExactlyInAnyOrder(
                        "SessionStart",
                        "UserPromptSubmit",
                        "PreToolUse Bash touch blocked.txt",
                        "PostToolUse Write " + project.path().resolve("data.json"),
                        "Stop");
        assertThat(project.exists("blocked.txt")).isFalse();
        assertThat(sandbox.home().read("probed")).isEqualTo("by default");
        assertThat(requests.get(requests.size() - 1))
                .contains("SHELL-DENIED", "Write the files.")
                .containsOnlyOnce("SUBAGENT-LISTED")
                .containsOnlyOnce("RULE-TEXT")
                .containsOnlyOnce("SAID-AT-SessionStart")
                .containsOnlyOnce("SAID-AT-UserPromptSubmit")
                .containsOnlyOnce("SAID-AT-PostToolUse");
        if (agent.equals("copilot")) {
            // Only its terminal expands a slash command.
            assertThat(RealAgents.skillsSeenBy(agent, project)).containsExactly("greet");
        } else {
            assertThat(requests.get(requests.size() - 1)).containsOnlyOnce("COMMAND-BODY");
        }
        if (!agent.equals("codex")) {
            assertThat(requests)
                    .filteredOn(request -> request.contains("SUBAGENT-PROMPT"))
                    .first()
                    .asString()
                    .containsPattern("\"name\":\"(view|read|read_file)\"")
                    .doesNotContainPattern("\"name\":\"(bash|run_shell_command|create|write|write_file|edit)\"");
        }
    }
}
