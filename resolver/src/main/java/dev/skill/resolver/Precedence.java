package dev.skill.resolver;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Ancestry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** In what order the lock, and the packages that are leaving it, get their way. */
final class Precedence {
    private final Problem problem;
    private final Set<PackageName> direct = new HashSet<>();

    Precedence(Problem problem) {
        this.problem = problem;
        problem.roots().stream().filter(root -> !root.optional()).forEach(root -> direct.add(root.name()));
    }

    /**
     * The packages to choose before the lock has its say. A moving package that the project names gets the best that
     * the project allows. An indirect one gets the best that its locked dependers allow, so those come before it.
     */
    List<PackageName> updated() {
        if (problem.kept().isEmpty()) {
            return List.of();
        }
        List<PackageName> moving = problem.moving().stream().sorted().toList();
        List<PackageName> indirect =
                moving.stream().filter(name -> !direct.contains(name)).toList();
        List<PackageName> order = new ArrayList<>(moving);
        order.retainAll(direct);
        order.addAll(keptAbove(indirect));
        order.addAll(indirect);
        return order;
    }

    /** The project's own dependencies first, so that where either could move, an indirect one does. */
    List<PackageName> kept() {
        return problem.kept().keySet().stream()
                .sorted(Comparator.comparing(name -> !direct.contains(name)))
                .toList();
    }

    private List<PackageName> keptAbove(List<PackageName> names) {
        Map<PackageName, List<PackageName>> dependers = new HashMap<>();
        problem.kept()
                .forEach((name, locks) -> locks.forEach(lock -> lock.dependencies()
                        .forEach(dependency -> dependers
                                .computeIfAbsent(dependency.name(), key -> new ArrayList<>())
                                .add(name))));
        Function<PackageName, List<PackageName>> up = name -> dependers.getOrDefault(name, List.of());
        Set<PackageName> above = new Ancestry(
                        names.stream().flatMap(name -> up.apply(name).stream()).toList(), up)
                .reached();
        return kept().stream().filter(above::contains).toList();
    }
}
