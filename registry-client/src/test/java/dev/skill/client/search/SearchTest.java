package dev.skill.client.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

final class SearchTest {
    @Test
    void providersAreAskedAtOnceAndOneThatHangsIsLeftBehind() {
        CountDownLatch bothAsked = new CountDownLatch(2);
        // Time stands still until the first provider has answered, and is then up.
        Iterator<Long> clock = List.of(0L, 0L, Duration.ofMinutes(10).toNanos()).iterator();
        Search search = Search.run(
                List.of(Provider.NPM, Provider.CLAWHUB),
                "pdf",
                provider -> {
                    bothAsked.countDown();
                    try {
                        (provider == Provider.NPM ? bothAsked : new CountDownLatch(1)).await();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                    return List.of(new SearchResult(provider, "pdf", "pdf", Optional.empty(), "", Optional.empty()));
                },
                Duration.ofMinutes(10),
                clock::next);

        assertThat(search.hits()).extracting(SearchResult::provider).containsExactly(Provider.NPM);
        assertThat(search.failures()).isEqualTo(Map.of(Provider.CLAWHUB, "no answer for 600s"));
    }
}
