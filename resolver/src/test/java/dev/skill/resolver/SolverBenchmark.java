package dev.skill.resolver;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Prints the figures that {@code docs/internals/solver.md} quotes: the solving thread's processor time, on 1,000 packages of 20 versions. */
final class SolverBenchmark {
    private static final int PACKAGES = 1000;

    private SolverBenchmark() {}

    public static void main(String[] arguments) {
        for (double strays : new double[] {0, 0.1, 0.3, 0.6, 1}) {
            List<String> times = new ArrayList<>();
            for (int seed = 1; seed <= 3; seed++) {
                LargeGraph graph = new LargeGraph(PACKAGES, strays, seed);
                times.add(time(graph.universe, graph.manifest, List.of(), Set.of()));
            }
            System.out.println("no lock, strays " + strays + ": " + times);
        }
        Universe tree = tree();
        Manifest old = Universe.manifest("p0 ^1");
        List<LockedPackage> locked = Universe.lock(old, new Resolver(tree).resolve(old, List.of(), Set.of()));
        System.out.println("all locked and kept: " + time(tree, old, locked, Set.of()));
        System.out.println("all locked, and one update moves them all: "
                + time(tree, Universe.manifest("p0 *"), locked, Set.of(new PackageName("p0"))));
    }

    /** Each package needs two more, of its own major. */
    private static Universe tree() {
        Universe tree = new Universe();
        for (int p = 0; p < PACKAGES; p++) {
            for (int v = 0; v < 20; v++) {
                int major = 1 + v / 10;
                tree.add(
                        "p" + p + " " + major + "." + v % 10 + ".0",
                        IntStream.of(2 * p + 1, 2 * p + 2)
                                .filter(child -> child < PACKAGES)
                                .mapToObj(child -> "p" + child + " ^" + major)
                                .toArray(String[]::new));
            }
        }
        return tree;
    }

    private static String time(
            Universe universe, Manifest manifest, List<LockedPackage> locked, Set<PackageName> moving) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        new Resolver(universe).resolve(manifest, locked, moving);
        return Duration.ofNanos(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start)
                        .toMillis() + " ms";
    }
}
