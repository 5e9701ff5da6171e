package dev.skill.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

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
        Map<Contender, List<Bench.Sample>> samples = new LinkedHashMap<>();
        for (int round = 0; round <= runs; round++) {
            all.forEach(one -> samples.computeIfAbsent(one, key -> new ArrayList<>())
                    .add(one.run().get()));
        }
        List<Comparison.Result> results = new ArrayList<>();
        samples.forEach(
                (contender, taken) -> results.add(Comparison.Result.of(contender.label(), taken.subList(1, runs + 1))));
        Comparison.Result ours = results.remove(0);
        results.sort(Comparator.comparingDouble(Comparison.Result::seconds));
        return new Comparison(this, ours, results);
    }
}
