package dev.skill.audit.supply;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** How each package comes to be in a project. */
public final class Ancestry {
    private final Map<PackageName, PackageName> parents = new HashMap<>();

    /** Breadth first from the project's own dependencies, so each path is a shortest one. */
    public Ancestry(Collection<PackageName> roots, Lock lock) {
        Deque<PackageName> queue = new ArrayDeque<>(roots);
        roots.forEach(root -> parents.put(root, root));
        while (!queue.isEmpty()) {
            PackageName name = queue.removeFirst();
            for (Dependency dependency :
                    lock.get(name).map(LockedPackage::dependencies).orElse(List.of())) {
                if (!dependency.optional() && parents.putIfAbsent(dependency.name(), name) == null) {
                    queue.add(dependency.name());
                }
            }
        }
    }

    public static Ancestry of(Manifest manifest, Lock lock) {
        return new Ancestry(
                manifest.allDependencies().stream().map(Dependency::name).toList(), lock);
    }

    /** The roots, and all that they need. */
    public Set<PackageName> reached() {
        return parents.keySet();
    }

    /** From a root to the package. */
    public List<PackageName> pathTo(PackageName name) {
        Deque<PackageName> path = new ArrayDeque<>(List.of(name));
        for (PackageName at = name; !parents.getOrDefault(at, at).equals(at); at = path.getFirst()) {
            path.addFirst(parents.getOrDefault(at, at));
        }
        return List.copyOf(path);
    }

    /** " (through a > b > c)" for an indirect dependency, and nothing for a direct one. */
    public String through(PackageName name) {
        List<PackageName> path = pathTo(name);
        return path.size() == 1
                ? ""
                : path.stream().map(PackageName::text).collect(Collectors.joining(" > ", " (through ", ")"));
    }
}
