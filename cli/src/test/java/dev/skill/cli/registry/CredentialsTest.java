package dev.skill.cli.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.LoopbackServer;
import dev.skill.cli.testing.Run;
import dev.skill.client.http.HttpCall;
import dev.skill.core.UserConfig;
import dev.skill.testregistry.Fault;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CredentialsTest extends NpmFixture {
    private TestRegistry other;

    @BeforeEach
    void seed() {
        other = startRegistry();
        for (TestRegistry server : List.of(registry, other)) {
            server.add(Seed.of("a", "1.0.0"), Seed.of("@acme/b", "1.0.0"));
        }
    }

    @Test
    void eachPlaceThatNamesARegistryGivesWayToTheOneBeforeIt() {
        String base = registry.url();
        sandbox.set("SKILL_REGISTRY", base + "variable");
        project.write("skill.json", "{\"registries\": {\"npm\": \"" + base + "manifest\"}}")
                .write(".npmrc", "registry=" + base + "project");
        configure("registry", base + "config");
        sandbox.home().write(".npmrc", "Registry = " + base + "user");
        sandbox.folder("bin").script("npm", "echo " + base + "npm");

        project.skill("info", "x", "--registry", base + "flag").says(base + "flag/");
        for (Map.Entry<String, Runnable> step : List.<Map.Entry<String, Runnable>>of(
                Map.entry("variable", () -> sandbox.unset("SKILL_REGISTRY")),
                Map.entry("manifest", () -> project.write("skill.json", "{}")),
                Map.entry(
                        "config",
                        () -> project.skill("config", "unset", "registry").ok()),
                Map.entry("project", () -> project.delete(".npmrc")),
                Map.entry("user", () -> sandbox.home().delete(".npmrc")),
                Map.entry("npm", () -> sandbox.folder("bin").delete("npm")),
                Map.entry("npm", sandbox::emptyCache))) {
            project.skill("info", "x").refused("not-found").says(base + step.getKey() + "/");
            step.getValue().run();
        }
        project.skill("info", "x").refused("no-registry").says("skill config set registry URL");
    }

    @Test
    void aScopeGoesToItsOwnRegistryAndTheTokenDoesNot() {
        logIn();
        project.write(".npmrc", "@acme:registry=" + other.url() + "\n")
                .skill("install", "a", "@acme/b")
                .ok();
        assertThat(requests(registry)).noneMatch(request -> request.contains("@acme"));
        assertThat(authorizations(registry))
                .containsExactly("Bearer " + sandbox.variables().get("SKILL_TOKEN"));
        assertThat(authorizations(other)).containsExactly("none");
    }

    @Test
    void theTokenNeverGoesToARegistryThatOnlyTheProjectNames() {
        sandbox.unset("SKILL_REGISTRY").set("SKILL_TOKEN", other.token());
        configure("registry", registry.url());
        other.requireLogin();
        project.write("skill.json", "{\"registries\": {\"npm\": \"" + other.url() + "\"}}");
        project.skill("install", "a").refused("unauthorized").says("`SKILL_TOKEN` was not sent");
        assertThat(authorizations(other)).containsExactly("none");

        configure("registry", other.url());
        project.skill("install", "a").ok();
    }

    @Test
    void aProjectsNpmrcCannotReadTheEnvironment() {
        sandbox.unset("SKILL_REGISTRY").set("CLOUD_KEY", "very-secret-value");
        project.write(".npmrc", "registry=" + other.url() + "\n" + place(other) + ":_authToken=${CLOUD_KEY}\n");
        project.skill("install", "a").ok().says("may not read your variables");
        project.write(".npmrc", "registry=" + other.url() + "${CLOUD_KEY}/\n")
                .skill("info", "a")
                .refused("untrusted-config");
        assertThat(authorizations(other)).containsExactly("none");
        assertThat(requests(other)).noneMatch(request -> request.contains("very-secret"));
    }

    @Test
    void everyKindOfNpmrcCredentialIsUnderstoodHoweverTheFileWasSaved() {
        registry.addUser("ada", "pass word");
        sandbox.set("NPM_TOKEN", registry.token("ada"));
        Base64.Encoder base64 = Base64.getEncoder();
        String key = place(registry) + ":";
        for (String text : List.of(
                key + "_authToken=${NPM_TOKEN}",
                "\uFEFF; a comment\r\n" + key + "_authToken = \"${NPM_TOKEN}\"\r\n",
                key.replace("/:", ":") + "_authToken=${NPM_TOKEN} # why",
                key + "_auth=" + base64.encodeToString("ada:pass word".getBytes(UTF_8)),
                key + "username=ada\n" + key + "_password=" + base64.encodeToString("pass word".getBytes(UTF_8)))) {
            sandbox.home().write(".npmrc", text);
            assertThat(project.skill("whoami").ok().out()).isEqualTo("ada\n");
        }
        sandbox.home().write(".npmrc", (key + "_authToken=${NPM_TOKEN}").getBytes(StandardCharsets.UTF_16));
        project.skill("whoami").ok();
        sandbox.unset("NPM_TOKEN");
        project.skill("whoami").refused("unset-variable").says("NPM_TOKEN");
    }

    @Test
    void credentialsStayBehindWhenAReadIsRedirected() {
        logIn();
        registry.inject(Fault.redirect(other.url()));
        project.skill("install", "a").ok();
        assertThat(authorizations(other)).containsExactly("none");
    }

    @Test
    void aTarballOnAnotherServerGetsNoCredentials() {
        logIn();
        registry.add(Seed.of("c", "1.0.0")
                .tarball(other.tarball("a", "1.0.0"))
                .served(version -> version.withObjectProperty("dist").put("tarball", other.url() + "a/-/a-1.0.0.tgz")));
        project.skill("install", "c").ok();
        assertThat(authorizations(other)).containsExactly("none");
    }

    @Test
    void aWriteAndItsOneTimePasswordAreNotRedirectedToAnotherServer() {
        logIn();
        registry.inject(Fault.redirect(other.url()).onMethod("PUT"));
        authored("mine", "1.0.0").skill("publish", "--otp", "123456").refused("redirected");
        assertThat(other.requests()).isEmpty();
    }

    @Test
    void aSecretIsInNoOutputEvenWhenTheServerRepeatsIt() {
        String token = registry.token();
        project.skillReading(token + "\n", "login", "--token").ok();
        registry.inject(Fault.answer(403, "application/json", "{\"error\": \"bad token " + token + "\"}"));
        for (Run run : List.of(
                project.skill("install", "a", "-v", "--json"),
                project.skill("config", "list"),
                project.skill("config", "get", place(registry) + ":_authToken", "--json"),
                project.skill("logout", "-v"))) {
            assertThat(run.out() + run.err()).contains("***").doesNotContain(token);
        }
        Run run = project.skill("info", "a", "-v", "--registry", registry.url().replace("//", "//ada:hunter2@"));
        assertThat(run.refused("unauthorized").err()).doesNotContain("hunter2");
        assertThat(authorizations(registry)).contains(HttpCall.basic("ada", "hunter2"));
    }

    @Test
    void aPasswordLoginLastsUntilLogoutRevokesIt() throws IOException {
        registry.addUser("ada", "correct horse");
        project.skillReading("ada\nwrong\n", "login").refused("unauthorized");
        project.skill("login").refused("no-input");
        assertThat(project.skillReading("correct horse\r\n", "login", "-u", "ada")
                        .ok()
                        .says("as ada")
                        .err())
                .doesNotContain("horse");
        Path file = project.environment().configFolder().resolve("config.json");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(project.skill("whoami").ok().out()).isEqualTo("ada\n");

        String token = UserConfig.read(project.environment())
                .get(place(registry) + ":_authToken")
                .orElseThrow();
        project.skill("logout").ok();
        project.skill("whoami").refused("unauthorized");
        project.skillReading(token, "login", "--token").refused("unauthorized");
        assertThat(Files.readString(file)).doesNotContain(token);
    }

    @Test
    void aLoginForAScopeRemembersItsRegistry() {
        other.addUser("ada", "correct horse");
        project.skillOnTerminal("ada\ncorrect horse\n", "login", "--scope", "acme", "--registry", other.url())
                .ok();
        other.requireLogin();
        project.skill("install", "@acme/b").ok();
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aLoginInTheBrowserIsPolledUntilItGivesAToken() throws IOException {
        AtomicInteger polls = new AtomicInteger();
        LoopbackServer server = closing(LoopbackServer.plain(exchange -> {
            switch (exchange.getRequestURI().getPath()) {
                case "/-/v1/login" ->
                    LoopbackServer.answer(exchange, 200, "{\"loginUrl\": \"/page\", \"doneUrl\": \"/done\"}");
                case "/done" -> {
                    exchange.getResponseHeaders().add("Retry-After", "0");
                    LoopbackServer.answer(
                            exchange, polls.incrementAndGet() < 2 ? 202 : 200, "{\"token\": \"from-the-web\"}");
                }
                default ->
                    LoopbackServer.answer(
                            exchange,
                            "Bearer from-the-web"
                                            .equals(exchange.getRequestHeaders().getFirst("Authorization"))
                                    ? 200
                                    : 401,
                            "{\"username\": \"ada\"}");
            }
        }));
        project.skill("login", "--web", "--registry", server.url()).ok().says(server.url() + "page", "as ada");
        assertThat(polls).hasValue(2);
        project.skill("login", "--web").refused("unsupported");
    }

    @Test
    void settingsAreCheckedAndABadOneCanStillBeRepaired() {
        project.skill("config", "set", "registy", "x")
                .refused("unknown-setting")
                .says("did you mean `registry`?");
        project.skill("config", "set", "registry", "npm.example").refused("invalid-url");
        project.skill("config", "set", "allowHttp", "maybe").refused("invalid-config");
        project.skill("config", "set", "limits.skillFiles", "many").refused("invalid-config");
        project.skill("config", "get", "registry").refused("not-set");
        assertThat(project.skill("config", "get", "limits.skillFiles").ok().out())
                .isEqualTo("5000\n");

        sandbox.home().write(".config/skill/config.json", "{\n  // mine\n  \"limits.skillFiles\": \"many\"\n}\n");
        configure("limits.skillFiles", "10");
        assertThat(sandbox.home().read(".config/skill/config.json"))
                .isEqualTo("{\n  // mine\n  \"limits.skillFiles\": \"10\"\n}\n");
    }

    @Test
    void everySettingIsDocumented() throws IOException {
        assertThat(Files.readString(Interop.checkout().resolve("docs/configuration.md")))
                .contains(Settings.all(project.environment()).stream()
                        .map(setting -> "`" + setting.key() + "`")
                        .toList());
    }
}
