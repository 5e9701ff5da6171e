package dev.skill.lockfile;

import static java.util.Objects.requireNonNull;

import dev.skill.core.spec.PackageName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The one walk over a graph of packages, and how it reached each. It goes breadth first, so each path is a shortest
 * one, and takes each package once, so cycles do no harm.
 */
public final class Ancestry {
    private final Map<PackageName, Arrival> arrivals = new LinkedHashMap<>();

    /** A root arrives from itself. */
    private record Arrival(PackageName from, int steps) {}

    /** {@code next} is asked once for each package that is reached, and may follow edges in either direction. */
    public Ancestry(Collection<PackageName> roots, Function<PackageName, List<PackageName>> next) {
        roots.forEach(root -> arrivals.put(root, new Arrival(root, 0)));
        Deque<PackageName> queue = new ArrayDeque<>(arrivals.keySet());
        while (!queue.isEmpty()) {
            PackageName from = queue.removeFirst();
            Arrival arrival = new Arrival(from, stepsTo(from) + 1);
            for (PackageName to : next.apply(from)) {
                if (arrivals.putIfAbsent(to, arrival) == null) {
                    queue.add(to);
                }
            }
        }
    }

    /** Follows what the locked packages need. */
    public Ancestry(Collection<PackageName> roots, Lock lock) {
        this(
                roots,
                name -> needed(lock.get(name).map(LockedPackage::dependencies).orElse(List.of())));
    }

    public static Ancestry of(Manifest manifest, Lock lock) {
        return new Ancestry(
                manifest.allDependencies().stream().map(Dependency::name).toList(), lock);
    }

    /** The packages that these bring in, which an optional dependency does not. */
    public static List<PackageName> needed(List<Dependency> dependencies) {
        List<PackageName> names = new ArrayList<>();
        for (Dependency dependency : dependencies) {
            if (!dependency.optional()) {
                names.add(dependency.name());
            }
        }
        return names;
    }

    /** The roots and all that they lead to, the nearest first. */
    public Set<PackageName> reached() {
        return arrivals.keySet();
    }

    /** From the nearest root; 0 for a root, and for a package that was not reached. */
    public int stepsTo(PackageName name) {
        Arrival arrival = arrivals.get(name);
        return arrival == null ? 0 : arrival.steps();
    }

    /** From a root to the package. */
    public List<PackageName> pathTo(PackageName name) {
        Deque<PackageName> path = new ArrayDeque<>(List.of(name));
        while (stepsTo(path.getFirst()) > 0) {
            path.addFirst(requireNonNull(arrivals.get(path.getFirst())).from());
        }
        return List.copyOf(path);
    }

    /** " (through a > b > c)" for an indirect dependency, and nothing for a direct one. */
    public String through(PackageName name) {
        return stepsTo(name) == 0
                ? ""
                : pathTo(name).stream().map(PackageName::text).collect(Collectors.joining(" > ", " (through ", ")"));
    }
}
