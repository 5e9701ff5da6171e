package dev.skill.audit.content;

import static dev.skill.audit.content.Scans.scan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.audit.capability.Capabilities;
import dev.skill.core.json.Json;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class CapabilitiesTest {
    @Test
    void hostsAreThoseContactedAndNotThoseLinked() {
        String text = """
                See [the docs](https://docs.example.com) and https://blog.example.com.
                Run `curl https://api.example.com/v1`, as https://guide.example.com says.
                BASE="https://base.example.com"
                UNUSED="https://unused.example.com"
                curl "$BASE/items" http://localhost:8080 http://127.0.0.1
                curl https://docs.example.com@real.example.com/
                requests.post(
                    "https://post.example.com/in")
                git clone git@git.example.com:a/b.git
                """;
        assertThat(scan("a.md", text).capabilities())
                .containsExactly(
                        "host:api.example.com",
                        "host:base.example.com",
                        "host:git.example.com",
                        "host:post.example.com",
                        "host:real.example.com",
                        "network");
    }

    @Test
    void aScriptThatMakesRequestsContactsEveryHostOutsideItsComments() {
        String hosts = "# https://docs.example.com\nHOSTS = ['https://a.example.com']\n";
        assertThat(scan("a.py", hosts).capabilities()).containsExactly("scripts");
        assertThat(scan("a.py", hosts + "requests.get(HOSTS[0])").capabilities())
                .containsExactly("host:a.example.com", "network", "scripts");
    }

    @Test
    void onlySecretsCountAmongVariables() {
        String text =
                "$A_TOKEN ${B_SECRET:-} process.env.C_API_KEY os.environ['D_PASSWORD'] getenv(\"E_TOKEN\") $env:F_TOKEN %G_TOKEN% $HOME $MAX_TOKENS $TOKEN_URL H_TOKEN";
        assertThat(scan("a.md", text).capabilities())
                .containsExactly(
                        "env:A_TOKEN",
                        "env:B_SECRET",
                        "env:C_API_KEY",
                        "env:D_PASSWORD",
                        "env:E_TOKEN",
                        "env:F_TOKEN",
                        "env:G_TOKEN");
    }

    @Test
    void frontmatterAndCommandsAreCapabilitiesWithWords() {
        Set<String> all = new TreeSet<>(scan(
                        "SKILL.md",
                        "---\nallowed-tools: Bash(git add:*), Read\nhooks: {Stop: []}\nmcpServers: [db]\n---\n!`date`\n")
                .capabilities());
        all.addAll(Capabilities.ofCommands(Json.parse("""
                {"checks": {"lint": {}}, "scripts": {"up": "curl https://a.example.com"}, "mcpServers": {"docs": {"url": "https://mcp.example.com/x"}}}
                """, "commands").node()));
        assertThat(Capabilities.describe(all, 1))
                .isEqualTo(
                        "runs commands as it loads; hooks into Stop; contacts a.example.com and 1 more; "
                                + "adds the MCP servers db and 1 more; adds the check lint; adds the command up; pre-approves Bash(git add:*) and 1 more");
    }
}
