package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import org.junit.jupiter.api.Test;

class AccountsTest extends RegistryFixture {
    @Test
    void theFirstLoginSignsUpAndLogoutRevokesTheToken() {
        String token = anyone.logIn("ann", "secret").json().get("token").string();
        Client ann = anyone.with("Authorization", "Bearer " + token);

        assertThat(ann.get("-/whoami").json().get("username").string()).isEqualTo("ann");
        assertThat(anyone.logIn("ann", "guess").status()).isEqualTo(401);

        ann.delete("-/user/token/" + token);
        assertThat(ann.get("-/whoami").status()).isEqualTo(401);
        assertThat(registry.requests().toString()).doesNotContain(token);
    }

    @Test
    void nobodyCanSignUpAsTheOwnerOfSeededPackages() {
        registry.add(Seed.of("a", "1.0.0").ownedBy("ann"));
        assertThat(anyone.logIn("ann", "mine now").status()).isEqualTo(401);
        assertThat(anyone.logIn(TestRegistry.LOCAL_USER, "mine now").status()).isEqualTo(401);
    }

    @Test
    void aRegistryThatRequiresLoginTakesAPasswordForReading() {
        registry.add(Seed.of("a", "1.0.0")).addUser("ann", "se:cret");
        registry.requireLogin();

        assertThat(anyone.get("a").status()).isEqualTo(401);
        assertThat(basic("ann:wrong").get("a").status()).isEqualTo(401);
        assertThat(basic("ann:se:cret").get("a").status()).isEqualTo(200);
    }

    @Test
    void aWriteAsksForTheOneTimePassword() {
        registry.requireOtp("ann", "123456");
        Client ann = anyone.as("ann");

        assertThat(ann.publish("a", "1.0.0").header("WWW-Authenticate")).isEqualTo("OTP");
        assertThat(ann.with("npm-otp", "000000").publish("a", "1.0.0").status()).isEqualTo(401);
        assertThat(ann.with("npm-otp", "123456").publish("a", "1.0.0").status()).isEqualTo(201);
    }

    private Client basic(String pair) {
        return anyone.with("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }
}
