package dev.skill.cli.hooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.Json;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class McpServersTest extends SandboxTest {
    private static final String SERVERS = """
            "mcpServers": {
              "db": {"command": "node", "args": ["{skill}/server.js", "a \\"b\\""], "env": {"KEY": "${KEY}", "MODE": "ro"}},
              "docs": {"url": "https://docs.example/mcp", "headers": {"Authorization": "Bearer ${TOKEN}"}}
            }""";
    private static final String TOML = "# mine\nmodel = \"x\" # fast\n\n[mcp_servers.own]\ncommand = \"own\"";

    @BeforeEach
    void installServers() {
        CommandPackages.withManifest(sandbox, "data", SERVERS);
        project.skill("install", "../data", "--agent", "codex", "--yes").ok().says("2 MCP servers");
    }

    private String at(String file, String pointer) {
        return Json.compact(project.json(file).node().at(pointer));
    }

    private Run approveAndHook(String agents) {
        project.skill("approve", "data", "--yes").ok().says("skill hooks install");
        return project.skill("hooks", "install", agents).ok();
    }

    @Test
    void eachAgentGetsApprovedServersInItsOwnFormat() {
        project.skill("hooks", "install", "--all").ok();
        assertThat(project.exists(".mcp.json")).isFalse();
        project.skill("approve", "data", "--yes").ok();
        assertThat(at(".mcp.json", "/mcpServers/db/args/0")).isEqualTo("\".agents/skills/data/server.js\"");
        assertThat(at(".gemini/settings.json", "/mcpServers/docs/type")).isEqualTo("\"http\"");
        assertThat(at(".cursor/mcp.json", "/mcpServers/db/env/KEY")).isEqualTo("\"${env:KEY}\"");
        assertThat(at("opencode.json", "/mcp/docs/headers/Authorization")).isEqualTo("\"Bearer {env:TOKEN}\"");
        assertThat(project.read(".codex/config.toml")).isEqualTo("""
                        [mcp_servers.db]
                        command = "node"
                        args = [".agents/skills/data/server.js", "a \\"b\\""]
                        env_vars = ["KEY"]
                        env = { "MODE" = "ro" }

                        [mcp_servers.docs]
                        url = "https://docs.example/mcp"
                        bearer_token_env_var = "TOKEN"
                        """);
    }

    @Test
    void removingTheHooksGivesBackEveryFile() {
        project.write(".codex/config.toml", TOML)
                .write("opencode.jsonc", "{ // mine\n}")
                .write(".gemini/settings.json", "{\"a\":1}");
        project.skill("approve", "data", "--yes").ok();
        SortedMap<String, String> before = project.snapshot();
        project.skill("hooks", "install", "--all").ok();
        assertThat(project.read(".codex/config.toml")).startsWith(TOML).contains("[mcp_servers.db]");
        assertThat(project.read("opencode.jsonc")).contains("// mine", "\"db\"");
        project.skill("hooks", "remove").ok();
        assertThat(project.snapshot()).isEqualTo(before);
    }

    @Test
    void serversFollowTheirPackageInAnyClone() {
        project.write(".codex/config.toml", TOML + "\n");
        approveAndHook("codex,claude");
        project.write(".codex/config.toml", project.read(".codex/config.toml") + "\n# later\n[features]\nx = true\n")
                .commit();
        Folder clone = project.cloneTo("clone");
        clone.skill("remove", "data").ok().says("Updated MCP servers");
        assertThat(clone.read(".codex/config.toml")).isEqualTo(TOML + "\n\n# later\n[features]\nx = true\n");
        assertThat(List.of(".mcp.json", ".agents/mcp-servers.json")).noneMatch(clone::exists);
    }

    @Test
    void serversLeaveWhenTheirApprovalLapses() {
        approveAndHook("claude");
        CommandPackages.withManifest(sandbox, "data", SERVERS.replace("node", "deno"));
        project.skill("update", "--yes").ok();
        assertThat(project.exists(".mcp.json")).isFalse();
        project.skill("approve", "data", "--yes").ok();
        assertThat(at(".mcp.json", "/mcpServers/db/command")).isEqualTo("\"deno\"");
        project.skill("approve", "data", "--revoke").ok();
        assertThat(project.exists(".mcp.json")).isFalse();
    }

    @Test
    void aServerOfTheUsersOrOneThatTheyEditedIsKept() {
        project.write(".mcp.json", "{\"mcpServers\": {\"db\": {\"command\": \"mine\"}}}");
        approveAndHook("claude").says("its own MCP server `db`");
        project.write(".mcp.json", project.read(".mcp.json").replace("docs.example", "mirror.example"));
        project.skill("remove", "data").ok();
        assertThat(at(".mcp.json", "/mcpServers/db")).isEqualTo("{\"command\":\"mine\"}");
        assertThat(at(".mcp.json", "/mcpServers/docs/url")).contains("mirror.example");
    }

    @Test
    void copilotsOwnFileIsNeverHidden() {
        project.write(".github/mcp.json", "{\"mcpServers\": {\"own\": {\"command\": \"own\"}}}");
        approveAndHook("claude,copilot").says("would hide your `.github/mcp.json`");
        assertThat(project.exists(".mcp.json")).isFalse();
        assertThat(project.read(".github/mcp.json")).contains("\"own\"", "\"db\"");
    }

    @Test
    void whatCodexCannotExpressIsLeftOutAndNamed() {
        CommandPackages.withManifest(sandbox, "data", SERVERS.replace("{skill}/server.js", "${HOME}/server.js"));
        project.skill("update", "--yes").ok();
        approveAndHook("codex").says("`db` is left out", "${HOME}");
        assertThat(project.read(".codex/config.toml")).contains("docs").doesNotContain("db");
    }

    @Test
    void anInlineTableInTomlIsLeftAlone() {
        String inline = "mcp_servers = { own = { command = \"own\" } }\n";
        project.write(".codex/config.toml", inline);
        approveAndHook("codex").says("by hand");
        assertThat(project.read(".codex/config.toml")).isEqualTo(inline);
    }
}
