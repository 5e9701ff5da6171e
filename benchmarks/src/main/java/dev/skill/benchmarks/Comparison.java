package dev.skill.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A workload's results; the others come fastest first. */
record Comparison(Workload workload, Result ours, List<Result> others) {
    static final String HEADING =
            "| Work | Ours | Beside | Ratio | Goal | Our peak | Their peak |\n|---|---|---|---|---|---|---|";

    /** The median time, and the highest peak of memory. */
    record Result(String label, double seconds, double megabytes) {
        static Result of(String label, List<Bench.Sample> samples) {
            double[] times =
                    samples.stream().mapToDouble(Bench.Sample::seconds).sorted().toArray();
            double median = (times[times.length / 2] + times[(times.length - 1) / 2]) / 2;
            return new Result(
                    label,
                    median,
                    samples.stream().mapToDouble(Bench.Sample::megabytes).max().orElseThrow());
        }

        String time() {
            return Math.round(seconds * 1000) + " ms";
        }
    }

    Result rival() {
        return others.get(0);
    }

    boolean isBesidePeer() {
        return !rival().label().startsWith(Workload.OURSELVES);
    }

    String row() {
        double ratio = ours.seconds() / rival().seconds();
        return String.format(
                Locale.ROOT,
                "| %s | %s | %s | %.2f× | %s | %.0f MB | %.0f MB |",
                workload.name(),
                ours.time(),
                others.stream()
                        .map(other -> other.label() + ": " + other.time())
                        .collect(Collectors.joining("; ")),
                ratio,
                workload.limit() == Workload.NO_LIMIT
                        ? ""
                        : workload.limit() + "×, " + (ratio <= workload.limit() ? "met" : "**missed**"),
                ours.megabytes(),
                rival().megabytes());
    }
}
