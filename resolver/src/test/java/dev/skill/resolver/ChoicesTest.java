package dev.skill.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChoicesTest {
    /** Past every member that is named, so it stands for the unseen releases. */
    private static final int HORIZON = 200;

    @Test
    void theOperationsAgreeWithPlainSetsAcrossWordBoundaries() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            Choices a = some(random);
            Choices b = some(random);

            assertThat(members(a.and(b))).isEqualTo(matching(i -> a.has(i) && b.has(i)));
            assertThat(members(a.or(b))).isEqualTo(matching(i -> a.has(i) || b.has(i)));
            assertThat(members(a.complement())).isEqualTo(matching(i -> !a.has(i)));
            assertThat(a.isWithin(b)).isEqualTo(members(b).containsAll(members(a)));
            assertThat(a.meets(b)).isEqualTo(!Collections.disjoint(members(a), members(b)));
            assertThat(a.hasUnseen()).isEqualTo(a.has(HORIZON));
        }
    }

    private static Choices some(Random random) {
        int[] edges = {0, 1, 63, 64, 127, 128};
        Choices named = Choices.of(random.ints(random.nextInt(4), 0, edges.length)
                .map(i -> edges[i])
                .toArray());
        return random.nextBoolean() ? named : named.complement();
    }

    private static List<Integer> members(Choices choices) {
        return matching(choices::has);
    }

    private static List<Integer> matching(Predicate<Integer> test) {
        return IntStream.rangeClosed(0, HORIZON).boxed().filter(test).toList();
    }
}
