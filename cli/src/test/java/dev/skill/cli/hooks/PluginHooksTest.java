package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

/** Plugins' hooks and servers, from their approval to their removal. */
class PluginHooksTest extends SandboxTest {
    private static final String SHELL_CALL = "{\"tool_name\": \"Bash\", \"tool_input\": {\"command\": \"ls\"}}";

    private Folder plugin(String event, String matcher, String script) {
        return sandbox.folder("kit")
                .write(".claude-plugin/plugin.json", """
                        {"name": "kit", "userConfig": {"tone": {"default": "calm"}, "key": {"sensitive": true}}}""")
                .write("hooks/hooks.json", """
                        {"hooks": {"%s": [{"matcher": "%s", "hooks": [
                          {"type": "command", "command": "sh '${CLAUDE_PLUGIN_ROOT}/hook.sh' ${user_config.tone}"}]}]}}
                        """.formatted(event, matcher))
                .write("hook.sh", "cat >> \"$HOME/ran\"\n" + script + "\n");
    }

    private void installApproved(String... options) {
        project.skill(Argv.of("install", "../kit", "--plugin", "kit", "--yes", options))
                .ok();
        project.skill(Argv.of("approve", "kit", "--yes", options[0].equals("-g") ? new String[] {"-g"} : new String[0]))
                .ok();
    }

    private String call(Folder folder, String agent, String event, String payload, String... more) {
        return folder.skillReading(payload, Argv.of("hook", "plugins", agent, event, more))
                .ok()
                .out()
                .strip();
    }

    private long runs() {
        return sandbox.home().exists("ran") ? sandbox.home().read("ran").lines().count() : 0;
    }

    @Test
    void aDenialReachesEachAgentInItsOwnWords() {
        plugin("PreToolUse", "Bash", "echo no >&2; exit 2");
        installApproved("--agent", "claude-code");
        String asClaude = """
                {"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"deny","permissionDecisionReason":"no"}}""";
        assertThat(call(project, "claude-code", "PreToolUse", SHELL_CALL)).isEqualTo(asClaude);
        assertThat(call(project, "codex", "PreToolUse", SHELL_CALL)).isEqualTo(asClaude);
        assertThat(call(project, "gemini", "PreToolUse", SHELL_CALL.replace("Bash", "run_shell_command")))
                .isEqualTo("{\"decision\":\"deny\",\"reason\":\"no\"}");
        assertThat(call(project, "cursor", "PreToolUse", SHELL_CALL.replace("Bash", "Shell")))
                .isEqualTo("{\"permission\":\"deny\",\"user_message\":\"no\",\"agent_message\":\"no\"}");
        assertThat(call(
                        project,
                        "copilot",
                        "PreToolUse",
                        "{\"toolName\": \"bash\", \"toolArgs\": \"{\\\"command\\\": \\\"ls\\\"}\"}"))
                .isEqualTo("{\"permissionDecision\":\"deny\",\"permissionDecisionReason\":\"no\"}");
        assertThat(call(project, "gemini", "PreToolUse", "{\"tool_name\": \"read_file\"}"))
                .isEmpty();
        assertThat(sandbox.home().read("ran").lines())
                .hasSize(5)
                .allSatisfy(line ->
                        assertThat(line).contains("\"tool_name\":\"Bash\"", "\"tool_input\":{\"command\":\"ls\"}"));
        assertThat(project.skill("hooks", "stats", "--json").ok().rows("hooks", "agent", "event", "problems"))
                .hasSize(5)
                .contains("codex kit:PreToolUse 1");
    }

    @Test
    void ourOwnServerBesideAPluginVerifies() {
        plugin("PreToolUse", "Bash", "");
        installApproved("--agent", "claude-code");
        project.skill("install", "@builtin/mcp").ok();
        assertThat(project.read(".mcp.json")).contains("agent-skill");
        project.skill("verify").ok();
    }

    @Test
    void aGuardSeesEachFileOfAPatch() {
        plugin("PreToolUse", "Edit|Write", "");
        installApproved("--agent", "codex");
        call(project, "codex", "PreToolUse", """
                {"tool_name": "apply_patch", "tool_input": {"command":
                 "*** Begin Patch\\n*** Add File: a.txt\\n+hi\\n*** Update File: .env\\n@@\\n-old\\n+new\\n*** End Patch\\n"}}""");
        assertThat(sandbox.home()
                        .read("ran")
                        .lines()
                        .map(line -> Json.parse(line, "payload").get("tool_input")))
                .map(input -> input.get("file_path").string() + " "
                        + input.firstString("content", "new_string").orElseThrow())
                .containsExactlyInAnyOrder(project.path() + "/a.txt hi\n", project.path() + "/.env new\n");
    }

    @Test
    void changedArgumentsGoBackUnderTheAgentsOwnNames() {
        plugin("PreToolUse", "Write", "echo '{\"hookSpecificOutput\": {\"updatedInput\": {\"content\": \"clean\"}}}'");
        installApproved("--agent", "github-copilot");
        assertThat(call(project, "copilot", "PreToolUse", """
                {"toolName": "create", "toolArgs": {"path": "/a", "file_text": "dirty"}}"""))
                .isEqualTo("{\"modifiedArgs\":{\"path\":\"/a\",\"file_text\":\"clean\"}}");
    }

    @Test
    void aHookGetsItsOptionsAndFoldersButNotOurToken() {
        plugin("SessionStart", "startup", "echo \"$1|$CLAUDE_PLUGIN_OPTION_KEY|$SKILL_TOKEN|$CLAUDE_PLUGIN_ROOT\"");
        installApproved("--agent", "cursor");
        sandbox.set("SKILL_TOKEN", "secret").set("CLAUDE_PLUGIN_OPTION_KEY", "k");
        String root = project.path() + "/.agents/packages/kit";
        assertThat(call(project, "cursor", "SessionStart", "{}"))
                .isEqualTo("{\"additional_context\":\"calm|k||" + root + "\"}");
        sandbox.set("CLAUDE_PLUGIN_OPTION_TONE", "two words; false");
        assertThat(call(project, "cursor", "SessionStart", "{}")).contains("\"two words; false|k|");
        assertThat(call(project, "codex", "SessionStart", "{\"source\": \"resume\"}"))
                .isEmpty();
    }

    @Test
    void aHookRunsOnlyWhileApprovedUneditedAndInATrustedCheckout() {
        plugin("Stop", "", "");
        project.skill("install", "../kit", "--plugin", "kit", "--agent", "codex", "--yes")
                .ok();
        call(project, "codex", "Stop", "{}");
        assertThat(project.exists(".codex/hooks.json")).isFalse();
        project.skill("approve", "kit", "--yes").ok();
        project.commit();
        Folder clone = project.cloneTo("clone");
        call(clone, "codex", "Stop", "{}");
        assertThat(runs()).isZero();

        clone.skill("ci").ok();
        call(clone, "codex", "Stop", "{}");
        assertThat(runs()).isOne();

        call(clone.write(".agents/packages/kit/hook.sh", "echo >> \"$HOME/ran\""), "codex", "Stop", "{}");
        project.skill("approve", "--revoke", "kit").ok();
        call(project, "codex", "Stop", "{}");
        assertThat(runs()).isOne();
        assertThat(project.exists(".codex/hooks.json")).isFalse();
    }

    @Test
    void aHookRunsOnceThoughCursorReadsClaudesSettingsAndThePluginIsAlsoGlobal() {
        plugin("Stop", "", "");
        installApproved("--agent", "claude-code", "--agent", "cursor");
        installApproved("-g", "--agent", "claude-code", "--agent", "cursor");
        for (String agent : new String[] {"claude-code", "cursor"}) {
            call(project, agent, "Stop", "{\"cursor_version\": \"1\"}");
            call(project, agent, "Stop", "{\"cursor_version\": \"1\"}", "-g");
        }
        assertThat(runs()).isOne();
        call(sandbox.folder("elsewhere").write("file", ""), "cursor", "Stop", "{}", "-g");
        assertThat(runs()).isEqualTo(2);
    }

    @Test
    void aFailingHookIsLoggedAndBlocksNothing() {
        plugin("PreToolUse", "*", "echo broken >&2; exit 1");
        installApproved("--agent", "gemini-cli");
        assertThat(call(project, "gemini", "PreToolUse", SHELL_CALL)).isEmpty();
        assertThat(project.skill("hooks", "stats").ok().out())
                .contains("the PreToolUse hook of `kit` exited with 1: broken");
    }

    @Test
    void approvalAloneWiresHooksAndServersAndRemovalLeavesNothing() {
        plugin("Stop", "", "").write(".mcp.json", """
                {"mcpServers": {"db": {"command": "node", "args": ["${CLAUDE_PLUGIN_ROOT}/db.js"], "env": {"KEY": "${user_config.key}"}}}}""");
        project.write("skill.json", """
                        {"agents": ["claude-code", "codex", "cursor", "gemini-cli", "github-copilot", "opencode"]}""").write(".claude/settings.json", "{ \"model\": \"mine\" }\n");
        sandbox.set("CLAUDE_PLUGIN_OPTION_KEY", "hunter2");
        installApproved("--quiet");

        JsonValue server = project.json(".mcp.json").get("mcpServers").get("db");
        assertThat(server.get("args").strings()).containsExactly(".agents/packages/kit/db.js");
        assertThat(server.get("env").get("KEY").string()).isEqualTo("${CLAUDE_PLUGIN_OPTION_KEY:-}");
        assertThat(project.read(".cursor/mcp.json")).contains("\"type\": \"stdio\"");
        assertThat(project.read(".codex/config.toml")).contains("env_vars = [\"CLAUDE_PLUGIN_OPTION_KEY\"]");
        for (String file :
                new String[] {".mcp.json", ".codex/config.toml", "opencode.json", ".gemini/settings.json", "skill.lock"
                }) {
            assertThat(project.read(file))
                    .doesNotContain("hunter2", project.path().toString());
        }
        assertThat(project.skill("hooks", "list").ok().out().lines().filter(line -> line.contains("kit:Stop")))
                .hasSize(6);
        project.skill("hooks", "remove").ok();
        project.skill("verify").ok();

        project.delete(".codex/hooks.json").delete(".cursor/mcp.json");
        assertThat(project.skill("verify").exits(1).err()).contains(".codex/hooks.json", ".cursor/mcp.json");
        project.skill("install").ok();
        project.skill("agents", "remove", "opencode").ok();
        assertThat(project.exists(".opencode") || project.exists("opencode.json"))
                .isFalse();
        project.skill("remove", "kit").ok();
        SortedMap<String, String> left = project.snapshot();
        assertThat(left.keySet())
                .noneMatch(path -> path.matches("\\.(codex|cursor|gemini|github|mcp).*|.*plugin-data.*"));
        assertThat(project.read(".claude/settings.json")).isEqualTo("{ \"model\": \"mine\" }\n");
    }
}
