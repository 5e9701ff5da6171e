package dev.skill.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Test
    void workThatWaitsGetsAllOfItsThreadsAndNoMore() {
        List<Integer> items = IntStream.range(0, 100).boxed().toList();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        CompletableFuture<Boolean> allThere = new CompletableFuture<>();

        List<Integer> results = Parallel.map(items, 10, item -> {
            threads.add(Thread.currentThread());
            if (threads.size() == 10) {
                allThere.complete(true);
            }
            assertThat(allThere).succeedsWithin(PATIENCE);
            return item;
        });

        assertThat(results).isEqualTo(items);
        assertThat(threads).hasSize(10);
    }

    @Test
    void theFailureOfTheEarliestItemIsThrownWhicheverComesFirst() {
        CompletableFuture<Boolean> lastFailed = new CompletableFuture<>();

        assertThatThrownBy(() -> Parallel.map(List.of("fine", "early", "late"), 3, item -> {
                    if (item.equals("late")) {
                        lastFailed.complete(true);
                    }
                    assertThat(lastFailed).succeedsWithin(PATIENCE);
                    if (!item.equals("fine")) {
                        throw new IllegalStateException(item);
                    }
                    return item;
                }))
                .hasMessage("early");
    }
}
