package dev.skill.cli.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Run;
import dev.skill.client.http.HttpCall;
import dev.skill.testregistry.Fault;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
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
        registry.addUser("member", "pass word");
        sandbox.set("NPM_TOKEN", registry.token("member"));
        Base64.Encoder base64 = Base64.getEncoder();
        String key = place(registry) + ":";
        for (String text : List.of(
                key + "_authToken=${NPM_TOKEN}",
                "\uFEFF; a comment\r\n" + key + "_authToken = \"${NPM_TOKEN}\"\r\n",
                key.replace("/:", ":") + "_authToken=${NPM_TOKEN} # why",
                key + "_auth=" + base64.encodeToString("member:pass word".getBytes(UTF_8)),
                key + "username=member\n" + key + "_password=" + base64.encodeToString("pass word".getBytes(UTF_8)))) {
            sandbox.home().write(".npmrc", text);
            assertThat(project.skill("whoami").ok().out()).isEqualTo("member\n");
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
        Run run = project.skill("info", "a", "-v", "--registry", registry.url().replace("//", "//member:hunter2@"));
        assertThat(run.refused("unauthorized").err()).doesNotContain("hunter2");
        assertThat(authorizations(registry)).contains(HttpCall.basic("member", "hunter2"));
    }
}
