package dev.skill.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One row of the table.
 *
 * @param limit the most that our time may be, over that of the fastest of the others
 * @param contenders sets the work up, and gives ours first
 */
record Workload(String name, double limit, Supplier<List<Contender>> contenders) {
    static final double NO_LIMIT = 0;

    /** The label of a contender that is our own tool on other input. */
    static final String OURSELVES = "ours";

    /** One run prepares what it needs, untimed, and then times one process. */
    record Contender(String label, Supplier<Bench.Sample> run) {}

    /** The first round only warms the machine's caches. */
    Comparison measure(int runs) {
        List<Contender> all = contenders.get();
        List<List<Bench.Sample>> samples = all.stream()
                .<List<Bench.Sample>>map(contender -> new ArrayList<>())
                .toList();
        for (int round = 0; round <= runs; round++) {
            for (int i = 0; i < all.size(); i++) {
                Bench.Sample sample = all.get(i).run().get();
                if (round > 0) {
                    samples.get(i).add(sample);
                }
            }
        }
        List<Comparison.Result> results = IntStream.range(0, all.size())
                .mapToObj(i -> Comparison.Result.of(all.get(i).label(), samples.get(i)))
                .toList();
        return new Comparison(
                this,
                results.get(0),
                results.stream()
                        .skip(1)
                        .sorted(Comparator.comparingDouble(Comparison.Result::seconds))
                        .toList());
    }
}
