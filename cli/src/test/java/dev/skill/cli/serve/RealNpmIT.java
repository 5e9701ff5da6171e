package dev.skill.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The real npm against {@code skill registry serve}. */
class RealNpmIT extends SandboxTest {
    private Folder author;
    private Process server;
    private String url;

    @BeforeEach
    void serve() throws IOException {
        sandbox.set("npm_config_update_notifier", "false");
        author = sandbox.folder("author").withSkill("deploy", "Ship it.");
        start(0);
        sandbox.home()
                .write(
                        ".npmrc",
                        "registry=" + url + "\n" + url.substring("http:".length()) + ":_authToken="
                                + sandbox.folder("data").read("token"));
    }

    private void start(int port) throws IOException {
        server = sandbox.home()
                .launcher("registry", "serve", "--dir", "../data", "--port", Integer.toString(port))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        url = assertTimeoutPreemptively(
                Duration.ofMinutes(3), () -> server.inputReader(UTF_8).readLine());
        assertThat(url).matches("http://127\\.0\\.0\\.1:\\d+/");
    }

    @AfterEach
    void stop() throws InterruptedException {
        server.destroy();
        assertThat(server.waitFor(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void npmTakesAPackageThroughItsWholeLife() throws IOException, InterruptedException {
        assertThat(npm(author, "whoami").ok().out()).isEqualTo("local\n");
        publish("1.0.0").ok();
        publish("1.1.0").ok();
        assertThat(npm(author, "publish", "--force").exits(1).err()).contains("cannot publish over");

        stop();
        start(URI.create(url).getPort());

        assertThat(view("versions").strings()).containsExactly("1.0.0", "1.1.0");
        assertThat(npm(author, "search", "deploy").ok().out()).contains("@acme/deploy", "Ships things");

        npm(author, "deprecate", "@acme/deploy@1.0.0", "use 1.1").ok();
        npm(author, "dist-tag", "add", "@acme/deploy@1.0.0", "legacy").ok();
        assertThat(view("dist-tags").stringMap()).isEqualTo(Map.of("latest", "1.1.0", "legacy", "1.0.0"));

        Folder npmUser = sandbox.folder("npm-user").write("package.json", "{}");
        npm(npmUser, "install", "@acme/deploy@legacy").ok().says("use 1.1");
        assertThat(npmUser.read("node_modules/@acme/deploy/skills/deploy/SKILL.md"))
                .contains("Ship it.");
        sandbox.folder("data").write("advisories.json", """
                {"@acme/deploy": [{"id": 1, "url": "https://acme.example/1", "title": "Leaks tokens", "severity": "high", "vulnerable_versions": "<1.1.0"}]}
                """);
        assertThat(npm(npmUser, "audit").exits(1).out()).contains("Leaks tokens");

        Folder skillUser = sandbox.folder("skill-user");
        skillUser.launch("install", "@acme/deploy").ok();
        assertThat(skillUser.installed()).containsExactly("deploy");

        signUp("second-owner");
        npm(author, "owner", "add", "second-owner", "@acme/deploy").ok();
        assertThat(npm(author, "owner", "ls", "@acme/deploy").ok().out()).contains("local", "second-owner");

        npm(author, "dist-tag", "rm", "@acme/deploy", "legacy").ok();
        npm(author, "unpublish", "@acme/deploy@1.1.0").ok();
        assertThat(view("dist-tags").stringMap()).isEqualTo(Map.of("latest", "1.0.0"));
        npm(author, "unpublish", "@acme/deploy", "--force").ok();
        npm(author, "view", "@acme/deploy").exits(1).says("404");
        publish("1.0.0").exits(1).says("cannot publish over");

        String token = sandbox.folder("data").read("token").strip();
        npm(author, "logout").ok();
        npm(author, "whoami", "--" + url.substring("http:".length()) + ":_authToken=" + token)
                .exits(1)
                .says("401");
    }

    private void signUp(String user) {
        String body = Json.compact(Json.object().put("name", user).put("password", "secret"));
        String put = "fetch(process.argv[1], {method: 'PUT', body: process.argv[2]})";
        author.exec("node", "--eval", put, url + "-/user/org.couchdb.user:" + user, body)
                .ok();
    }

    private Run publish(String version) {
        author.write("package.json", """
                {"name": "@acme/deploy", "version": "%s", "description": "Ships things", "keywords": ["agent-skill"]}
                """.formatted(version));
        return npm(author, "publish");
    }

    private JsonValue view(String field) {
        return npm(author, "view", "@acme/deploy", field, "--json").ok().json();
    }

    private static Run npm(Folder folder, String... arguments) {
        return folder.exec(Argv.of("npm", arguments));
    }
}
