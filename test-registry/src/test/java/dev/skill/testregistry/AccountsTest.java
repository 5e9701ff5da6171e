package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import org.junit.jupiter.api.Test;

class AccountsTest extends RegistryFixture {
    @Test
    void theFirstLoginSignsUpAndLogoutRevokesTheToken() {
        String token = anyone.logIn("author", "secret").json().get("token").string();
        Client author = anyone.with("Authorization", "Bearer " + token);

        assertThat(author.get("-/whoami").json().get("username").string()).isEqualTo("author");
        assertThat(anyone.logIn("author", "guess").status()).isEqualTo(401);

        author.delete("-/user/token/" + token);
        assertThat(author.get("-/whoami").status()).isEqualTo(401);
        assertThat(registry.requests().toString()).doesNotContain(token);
    }

    @Test
    void nobodyCanSignUpAsTheOwnerOfSeededPackages() {
        registry.add(Seed.of("a", "1.0.0").ownedBy("author"));
        assertThat(anyone.logIn("author", "mine now").status()).isEqualTo(401);
        assertThat(anyone.logIn(TestRegistry.LOCAL_USER, "mine now").status()).isEqualTo(401);
    }

    @Test
    void aRegistryThatRequiresLoginTakesAPasswordForReading() {
        registry.add(Seed.of("a", "1.0.0")).addUser("author", "se:cret");
        registry.requireLogin();

        assertThat(anyone.get("a").status()).isEqualTo(401);
        assertThat(basic("author:wrong").get("a").status()).isEqualTo(401);
        assertThat(basic("author:se:cret").get("a").status()).isEqualTo(200);
    }

    @Test
    void aWriteAsksForTheOneTimePassword() {
        registry.requireOtp("author", "123456");
        Client author = anyone.as("author");

        assertThat(author.publish("a", "1.0.0").header("WWW-Authenticate")).isEqualTo("OTP");
        assertThat(author.with("npm-otp", "000000").publish("a", "1.0.0").status())
                .isEqualTo(401);
        assertThat(author.with("npm-otp", "123456").publish("a", "1.0.0").status())
                .isEqualTo(201);
    }

    private Client basic(String pair) {
        return anyone.with("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }
}
