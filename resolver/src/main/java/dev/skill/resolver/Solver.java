package dev.skill.resolver;

import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Dependency;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Makes the decisions. One is taken back only when those before it rule it out, so their order is the order of
 * precedence: packages that are being updated, then the lock, then everything else from the project outwards.
 */
final class Solver {
    /** The chosen releases, or else the facts that rule every choice out. */
    record Result(Optional<SortedMap<PackageName, Resolved>> chosen, List<Incompatibility.Fact> facts) {}

    private final Problem problem;
    private final PartialSolution solution = new PartialSolution();
    private final Propagation deduction = new Propagation(solution);
    private final Graph graph;
    private final List<Term> keeping = new ArrayList<>();
    private final List<Node> updated = new ArrayList<>();

    /** Each of {@link #keeping} before this index is settled, as long as the trail does not go back. */
    private int keptSoFar;

    private Solver(Problem problem, Lookups lookups) {
        this.problem = problem;
        this.graph = new Graph(problem, lookups, deduction);
    }

    static Result solve(Problem problem, Lookups lookups) {
        return new Solver(problem, lookups).solve();
    }

    private Result solve() {
        graph.addRoots();
        Precedence precedence = new Precedence(problem);
        precedence.updated().forEach(name -> updated.add(graph.node(name)));
        for (PackageName name : precedence.kept()) {
            Node node = graph.node(name);
            keeping.add(new Term(node, node.locked().or(Choices.LEFT_OUT)));
        }
        do {
            int level = solution.level();
            Optional<Incompatibility> proof = deduction.run();
            if (proof.isPresent()) {
                return new Result(Optional.empty(), proof.get().facts());
            }
            if (solution.level() < level) {
                keptSoFar = 0;
            }
        } while (advanceUpdate() || keepOne() || advancePending() || openStuck());
        return new Result(Optional.of(chosen()), List.of());
    }

    private boolean advanceUpdate() {
        for (Node node : updated) {
            if (solution.pending().get(node.index())
                    && (problem.moving().contains(node.name())
                            || solution.allowed(node).meets(node.locked()))) {
                advance(node);
                return true;
            }
        }
        return false;
    }

    /** Decides that one more locked package stays as it is, if it is needed at all. */
    private boolean keepOne() {
        while (keptSoFar < keeping.size()) {
            Term kept = keeping.get(keptSoFar++);
            Choices allowed = solution.allowed(kept.node());
            if (allowed.meets(kept.choices()) && !allowed.isWithin(kept.choices())) {
                deduction.decide(kept.node(), kept.choices());
                return true;
            }
        }
        return false;
    }

    private boolean advancePending() {
        BitSet pending = solution.pending();
        for (int index = pending.nextSetBit(0); index >= 0; index = pending.nextSetBit(index + 1)) {
            Node node = graph.node(index);
            // A package can be known to be needed before it is known by which spec. Choosing its depender tells.
            Choices allowed = solution.allowed(node);
            if (allowed.meets(node.locked()) || (!node.isShut() && !allowed.hasUnseen())) {
                advance(node);
                return true;
            }
        }
        return false;
    }

    /**
     * Asks about the packages that cannot stay as they are locked. It comes last, so that they are few and cost one round
     * trip together, and it starts the decisions afresh, so that they lose no precedence by having waited.
     */
    private boolean openStuck() {
        List<Node> stuck = solution.pending().stream()
                .mapToObj(graph::node)
                .filter(Node::isShut)
                .toList();
        if (stuck.isEmpty()) {
            return false;
        }
        deduction.restart();
        keptSoFar = 0;
        graph.open(stuck);
        return true;
    }

    /** Chooses the package's best release, once all that bears on that release is known and has not ruled it out. */
    private void advance(Node node) {
        if (!graph.reach(node)) {
            int release = node.best(solution.allowed(node));
            graph.readAhead(node, solution.allowed(node));
            if (!graph.expand(node, release)) {
                deduction.decide(node, Choices.of(release));
            }
        }
    }

    private SortedMap<PackageName, Resolved> chosen() {
        SortedMap<PackageName, Resolved> chosen = new TreeMap<>();
        Deque<Dependency> queue = new ArrayDeque<>(problem.roots());
        while (!queue.isEmpty()) {
            Dependency next = queue.removeFirst();
            if (!next.optional() && !chosen.containsKey(next.name())) {
                Node node = graph.node(next.name());
                Resolved resolved = graph.resolved(node, node.best(solution.allowed(node)));
                chosen.put(next.name(), resolved);
                queue.addAll(resolved.dependencies());
            }
        }
        return chosen;
    }
}
