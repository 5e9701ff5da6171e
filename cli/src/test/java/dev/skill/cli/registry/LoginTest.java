package dev.skill.cli.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.LoopbackServer;
import dev.skill.core.UserConfig;
import dev.skill.testregistry.Seed;
import dev.skill.testregistry.TestRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LoginTest extends NpmFixture {
    @Test
    void aPasswordLoginLastsUntilLogoutRevokesIt() throws IOException {
        registry.addUser("member", "correct horse");
        project.skillReading("member\nwrong\n", "login").refused("unauthorized");
        project.skill("login").refused("no-input");
        assertThat(project.skillReading("correct horse\r\n", "login", "-u", "member")
                        .ok()
                        .says("as member")
                        .err())
                .doesNotContain("horse");
        Path file = project.environment().configFolder().resolve("config.json");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(project.skill("whoami").ok().out()).isEqualTo("member\n");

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
        TestRegistry other = startRegistry().add(Seed.of("@acme/b", "1.0.0"));
        other.addUser("member", "correct horse");
        project.skillOnTerminal("member\ncorrect horse\n", "login", "--scope", "acme", "--registry", other.url())
                .ok();
        other.requireLogin();
        project.skill("install", "@acme/b").ok();
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aLoginInTheBrowserIsPolledUntilItGivesAToken() {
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
                            "{\"username\": \"member\"}");
            }
        }));
        project.skill("login", "--web", "--registry", server.url()).ok().says(server.url() + "page", "as member");
        assertThat(polls).hasValue(2);
        project.skill("login", "--web").refused("unsupported");
    }
}
