package dev.skill.resolver;

import dev.skill.lockfile.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * Packages of 20 versions in four majors, each needing up to four later packages. One version of each fits a planted
 * solution; the others ask for majors at random, so the newest versions conflict everywhere.
 */
final class LargeGraph {
    private static final int VERSIONS = 20;
    private static final int MINORS = 5;

    final Universe universe = new Universe();
    final Manifest manifest;

    /** {@code strays} is the share of the other versions' dependencies that leave the planted major. */
    LargeGraph(int packages, double strays, long seed) {
        Random random = new Random(seed);
        int[] planted = random.ints(packages, 0, VERSIONS).toArray();
        for (int p = 0; p < packages; p++) {
            Set<Integer> targets = new TreeSet<>(
                    List.of(2 * p + 1, 2 * p + 2, p + 1 + random.nextInt(packages - p), p + 1 + random.nextInt(50)));
            targets.removeIf(target -> target >= packages);
            for (int v = 0; v < VERSIONS; v++) {
                List<String> needs = new ArrayList<>();
                for (int target : targets) {
                    int version = v != planted[p] && random.nextDouble() < strays
                            ? random.nextInt(VERSIONS)
                            : planted[target];
                    needs.add("p" + target + " ^" + (1 + version / MINORS) + "." + random.nextInt(1 + version % MINORS)
                            + ".0");
                }
                universe.add("p" + p + " " + (1 + v / MINORS) + "." + v % MINORS + ".0", needs.toArray(String[]::new));
            }
        }
        manifest = Universe.manifest("p0 *");
    }
}
