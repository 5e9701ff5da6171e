package dev.skill.testregistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skill.core.SkillException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultTest extends RegistryFixture {
    private static final String TARBALL = "a/-/a-1.0.0.tgz";

    @BeforeEach
    void seed() {
        registry.add(Seed.of("a", "1.0.0"));
    }

    @Test
    void aFaultAppliesOnlyWhereAndAsOftenAsAsked() {
        registry.inject(Fault.status(500).onTarballs().times(1));
        registry.inject(Fault.rateLimit(7).onTarballs().times(1));

        anyone.get("a");
        anyone.get(TARBALL);
        assertThat(anyone.get(TARBALL).header("Retry-After")).isEqualTo("7");
        anyone.get(TARBALL);

        assertThat(registry.requests()).map(LoggedRequest::status).containsExactly(200, 500, 429, 200);
    }

    @Test
    void aTruncatedBodyEndsEarly() {
        registry.inject(Fault.truncate());
        assertThatThrownBy(() -> anyone.get(TARBALL)).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aCorruptBodyHasTheRightLengthAndTheWrongBytes() {
        registry.inject(Fault.corrupt());
        byte[] real = registry.tarball("a", "1.0.0");
        assertThat(anyone.get(TARBALL).bytes()).hasSameSizeAs(real).isNotEqualTo(real);
        assertThatThrownBy(() -> anyone.get("a").json()).isInstanceOf(SkillException.class);
    }

    @Test
    void aRedirectKeepsThePathAndTheQuery() {
        registry.inject(Fault.redirect("http://mirror.example/").onMetadata());
        assertThat(anyone.get("@s%2fa?write=true").header("Location"))
                .isEqualTo("http://mirror.example/@s%2fa?write=true");
    }

    @Test
    void aPublishWhoseAnswerIsLostIsStoredAndOneThatIsDroppedIsNot() {
        registry.inject(Fault.loseAnswer().onPath("/lost"));
        registry.inject(Fault.drop().onPath("/dropped"));

        assertThatThrownBy(() -> anyone.as("author").publish("lost", "1.0.0")).isInstanceOf(UncheckedIOException.class);
        assertThatThrownBy(() -> anyone.as("author").publish("dropped", "1.0.0"))
                .isInstanceOf(UncheckedIOException.class);

        assertThat(registry.versions("lost")).containsExactly("1.0.0");
        assertThat(registry.versions("dropped")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStallHoldsOneRequestWhileOthersAreAnswered(boolean inBody) throws InterruptedException {
        CountDownLatch arrived = new CountDownLatch(1);
        registry.onRequest(request -> arrived.countDown());
        registry.inject((inBody ? Fault.stallInBody() : Fault.stall()).onMethod("PUT"));

        CompletableFuture<Client.Answer> stalled = CompletableFuture.supplyAsync(() -> anyone.publish("b", "1.0.0"));
        arrived.await();
        assertThat(anyone.get("a").status()).isEqualTo(200);
        assertThat(stalled).isNotDone();

        registry.clearFaults();
        assertThatThrownBy(stalled::join).hasCauseInstanceOf(UncheckedIOException.class);
    }

    @Test
    void noAnswerComesSoonerThanTheLatency() {
        registry.latency(Duration.ofMillis(150));
        long before = System.nanoTime();
        anyone.get("a");
        assertThat(Duration.ofNanos(System.nanoTime() - before)).isGreaterThanOrEqualTo(Duration.ofMillis(150));
    }
}
