package dev.skill.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.core.spec.PackageName;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class LargeGraphTest {
    @Test
    void aGraphFullOfConflictsIsSolvedTheSameWayHoweverItsAnswersAreDelayed() {
        LargeGraph graph = new LargeGraph(150, 0.6, 1);
        SortedMap<PackageName, Resolved> chosen =
                new Resolver(graph.universe).resolve(graph.manifest, List.of(), Set.of());

        assertThat(chosen)
                .hasSize(150)
                .allSatisfy((name, resolved) -> assertThat(graph.universe.needsOf(resolved.release()))
                        .allMatch(need -> graph.universe.accepts(
                                need.spec(), chosen.get(need.name()).release())));

        graph.universe.onQuestion(
                origin -> LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(300_000)));
        assertThat(new Resolver(graph.universe).resolve(graph.manifest, List.of(), Set.of()))
                .isEqualTo(chosen);
    }
}
