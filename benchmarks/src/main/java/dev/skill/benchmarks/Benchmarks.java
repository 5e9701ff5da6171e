package dev.skill.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** Runs each workload's contenders in turn, and prints a Markdown table. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException {
        Deque<String> left = new ArrayDeque<>(List.of(arguments));
        Bench bench = new Bench(Path.of(left.removeFirst()), Path.of(left.removeFirst()), Path.of(left.removeFirst()));
        int runs = 11;
        Path chart = null;
        List<String> words = new ArrayList<>();
        while (!left.isEmpty()) {
            String argument = left.removeFirst();
            switch (argument) {
                case "--runs" -> runs = Integer.parseInt(left.removeFirst());
                case "--chart" -> chart = Path.of(left.removeFirst());
                default -> words.add(argument);
            }
        }
        System.out.println(Comparison.HEADING);
        List<Comparison> comparisons = new ArrayList<>();
        try (RegistryWorkloads registry = new RegistryWorkloads(bench)) {
            for (Workload workload : Stream.of(
                            new ProjectWorkloads(bench).all(),
                            new TurnWorkloads(bench).all(),
                            new ServerWorkloads(bench).all(),
                            registry.all())
                    .flatMap(List::stream)
                    .toList()) {
                if (words.isEmpty() || words.stream().anyMatch(workload.name()::contains)) {
                    Comparison comparison = workload.measure(runs);
                    System.out.println(comparison.row());
                    comparisons.add(comparison);
                }
            }
        }
        if (chart != null) {
            Files.writeString(
                    chart,
                    Chart.svg(comparisons.stream()
                            .filter(Comparison::isBesidePeer)
                            .toList()));
        }
    }
}
