package dev.skill.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.text.Message;
import dev.skill.server.ServerSetup;
import dev.skill.server.ui.PageServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PageServerTest extends SandboxTest {
    private static final String SETTINGS = ".claude/settings.json";
    private static final String MINE = """
            {
            \t// Mine.
            \t"model": "opus",
            \t"hooks": {
            \t\t"PreToolUse": [{"matcher": "Bash", "hooks": [
            \t\t\t{"type": "command", "command": "guard", "async": true},
            \t\t\t{"type": "prompt", "prompt": "Is it safe?"}
            \t\t]}]
            \t}
            }
            """;

    private PageServer server;
    private URI address;

    private record Answer(int status, String text) {}

    @BeforeEach
    void serve() {
        server = closing(new PageServer(
                new ServerSetup(
                        project.environment(), false, true, Optional.empty(), Optional.empty(), Message::toString),
                0));
        address = URI.create(server.address());
    }

    @Test
    void nothingIsServedWithoutTheSecretOrToAnotherSite() {
        String host = "Host: " + address.getAuthority();
        String page = address.getPath();
        String ticket = URI.create(server.oneTimeAddress()).getPath();

        assertThat(send("GET " + page, "", host).text()).contains("default-src 'none'", "<title>skill</title>");
        for (String path : List.of("/", "/page.js", "/api/hooks", "/" + "0".repeat(32) + "/api/hooks")) {
            assertThat(send("GET " + path, "", host).status()).as(path).isEqualTo(403);
        }
        assertThat(send("GET " + page, "", "Host: other.example:" + address.getPort())
                        .status())
                .isEqualTo(403);
        assertThat(send("GET " + page, "", host, "Origin: http://other.example").status())
                .isEqualTo(403);
        assertThat(send("POST " + page + "api/hooks/delete", "{}", host).status())
                .isEqualTo(403);
        assertThat(send("GET " + page + "PageServer.class", "", host).status()).isEqualTo(404);
        assertThat(send("GET " + ticket, "", host).text()).contains("Location: " + page);
        assertThat(send("GET " + ticket, "", host).status()).isEqualTo(403);
    }

    @Test
    void aHookThatIsTurnedOffAndOnLeavesItsFileAsItWas() {
        project.write(SETTINGS, MINE);

        turn("guard", false);
        assertThat(project.read(SETTINGS)).doesNotContain("guard").contains("// Mine.", "Is it safe?");
        assertThat(hook("guard").get("enabled").bool(true)).isFalse();
        turn("guard", true);
        assertThat(project.read(SETTINGS)).isEqualTo(MINE);

        turn("guard", false);
        project.write(SETTINGS, project.read(SETTINGS).replace("opus", "haiku"));
        turn("guard", true);
        assertThat(project.read(SETTINGS)).contains("haiku", "async");
        assertThat(hook("guard").get("matcher").string()).isEqualTo("Bash");
    }

    @Test
    void anEditKeepsTheRestOfTheFileAndOfTheHook() {
        project.write(SETTINGS, MINE);

        act(
                "hooks/edit",
                idOf("guard") + "'event': 'PreToolUse', 'matcher': 'Bash', 'kind': 'command', 'handler': 'ward'");
        assertThat(project.read(SETTINGS)).isEqualTo(MINE.replace("guard", "ward"));
        act(
                "hooks/edit",
                idOf("ward") + "'event': 'PreToolUse', 'matcher': 'Edit', 'kind': 'command', 'handler': 'ward'");
        assertThat(Stream.of("ward", "Is it safe?")
                        .map(handler -> hook(handler).get("matcher").string()))
                .containsExactly("Edit", "Bash");
    }

    @Test
    void aNewHookIsWrittenInItsAgentsOwnFormat() {
        project.commit();
        String hook = "', 'kind': 'command', 'event': 'Start', 'handler': 'hello', 'timeout': 5";
        for (String file : List.of(".gemini/settings.json", ".github/hooks/skill.json", "~/.codex/hooks.json")) {
            act("hooks/create", "'place': '" + file + hook);
        }
        act("hooks/create", "'place': '.git/hooks', 'kind': 'script', 'event': 'pre-commit', 'handler': 'exit 1'");

        assertThat(Json.compact(project.json(".gemini/settings.json").node()))
                .isEqualTo("{'hooks':{'Start':[{'hooks':[{'type':'command','command':'hello','timeout':5000}]}]}}"
                        .replace('\'', '"'));
        assertThat(project.read(".github/hooks/skill.json"))
                .contains("\"version\": 1", "\"bash\": \"hello\"", "\"timeoutSec\": 5");
        assertThat(sandbox.home().read(".codex/hooks.json")).contains("\"timeout\": 5");
        project.exec("git", "commit", "--allow-empty", "-m", "a").exits(1);
        turn("#!/bin/sh\nexit 1\n", false);
        project.exec("git", "commit", "--allow-empty", "-m", "a").ok();
        assertThat(act("hooks/create", "'place': '../x.json" + hook)
                        .get("error")
                        .get("code")
                        .string())
                .isEqualTo("no-place");
    }

    @Test
    void ourHooksCannotBeDeletedAndABrokenFileHidesNoOther() {
        project.skill("hooks", "install", "claude").ok();
        project.write(".cursor/hooks.json", "{broken");

        assertThat(act("hooks/delete", idOf("agent-skill hook claude-code stop; exit 0"))
                        .get("error")
                        .get("code")
                        .string())
                .isEqualTo("not-yours");
        assertThat(read("hooks").get("remarks").strings())
                .singleElement()
                .asString()
                .contains(".cursor/hooks.json");
    }

    @Test
    void aPluginsHookIsListedWithItsRunsAndCanBeTurnedOff() {
        String command = "echo ran >>$HOME/ran";
        sandbox.folder("greeter")
                .withSkill("greet", "Hello.")
                .write(".claude-plugin/plugin.json", "{\"name\": \"greeter\"}")
                .write(
                        "hooks/hooks.json",
                        "{\"hooks\": {\"SessionStart\": [{\"hooks\": [{\"type\": \"command\", \"command\": \"" + command
                                + "\"}]}]}}");
        project.skill("install", "../greeter", "--plugin", "greeter", "--agent", "claude-code", "--yes")
                .ok();
        assertThat(turn(command, true).get("error").get("code").string()).isEqualTo("unapproved");
        project.skill("approve", "greeter", "--yes").ok();

        for (boolean enabled : List.of(true, false)) {
            turn(command, enabled);
            project.skillReading("{}", "hook", "plugins", "claude-code", "SessionStart")
                    .ok();
        }

        assertThat(sandbox.home().read("ran")).isEqualTo("ran\n");
        assertThat(read("hooks").get("hooks").items())
                .singleElement()
                .satisfies(hook -> assertThat(hook.get("runs").integer(0)).isOne());
    }

    private JsonValue turn(String handler, boolean enabled) {
        return act("hooks/switch", idOf(handler) + "'enabled': " + enabled);
    }

    private String idOf(String handler) {
        return "'id': '" + hook(handler).get("id").string() + "', ";
    }

    private JsonValue hook(String handler) {
        return read("hooks").get("hooks").items().stream()
                .filter(hook -> hook.get("handler").string().equals(handler))
                .findFirst()
                .orElseThrow();
    }

    private JsonValue read(String route) {
        return api("GET", route, "");
    }

    private JsonValue act(String route, String members) {
        return api("POST", route, "{" + members.replace('\'', '"') + "}");
    }

    private JsonValue api(String method, String route, String body) {
        String text = send(
                        method + " " + address.getPath() + "api/" + route,
                        body,
                        "Host: " + address.getAuthority(),
                        "Origin: http://" + address.getAuthority())
                .text();
        assertThat(text).doesNotContain("\"internal\"");
        return Json.parse(text.substring(text.indexOf("\r\n\r\n")), route);
    }

    /** By hand, since the JDK's client does not let a test set {@code Host}. */
    private Answer send(String line, String body, String... headers) {
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.0\r\n" + String.join("\r\n", headers) + "\r\nContent-Length: "
                                    + body.length() + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            String text = new String(socket.getInputStream().readAllBytes(), UTF_8);
            return new Answer(Integer.parseInt(text.substring(9, 12)), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
