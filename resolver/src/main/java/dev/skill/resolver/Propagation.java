package dev.skill.resolver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Draws every conclusion that the incompatibilities force, and on a conflict learns why and takes decisions back. */
final class Propagation {
    /** An incompatibility with its term about one package. A change to the package matters only if that term then holds. */
    private record Watch(Choices term, Incompatibility incompatibility) {}

    private final PartialSolution solution;
    private final List<List<Watch>> byNode = new ArrayList<>();

    /** By the lowest level at which each has been examined. Going back past that level must examine it again. */
    private final List<List<Incompatibility>> byLevel = new ArrayList<>();

    private final Deque<Incompatibility> unexamined = new ArrayDeque<>();
    private final Deque<Node> changed = new ArrayDeque<>();
    private final BitSet queued = new BitSet();

    Propagation(PartialSolution solution) {
        this.solution = solution;
    }

    void add(Incompatibility incompatibility) {
        for (Term term : incompatibility.terms()) {
            at(byNode, term.node().index()).add(new Watch(term.choices(), incompatibility));
        }
        at(byLevel, solution.level()).add(incompatibility);
        unexamined.add(incompatibility);
    }

    /** Stops consulting one that another now implies. */
    void retire(Incompatibility incompatibility) {
        for (Term term : incompatibility.terms()) {
            at(byNode, term.node().index())
                    .removeIf(watch -> watch.incompatibility().equals(incompatibility));
        }
    }

    void decide(Node node, Choices choices) {
        solution.decide(node, choices);
        markChanged(node);
    }

    /** Takes every decision back, and keeps what was learned. */
    void restart() {
        backtrack(0);
    }

    /** Runs until nothing more follows. Returns the proof if what follows is that there is no solution. */
    Optional<Incompatibility> run() {
        for (Incompatibility conflict = propagate(); conflict != null; conflict = propagate()) {
            Incompatibility learned = learn(conflict);
            if (learned.terms().length == 0) {
                return Optional.of(learned);
            }
        }
        return Optional.empty();
    }

    private @Nullable Incompatibility propagate() {
        while (!unexamined.isEmpty()) {
            Incompatibility next = unexamined.removeFirst();
            if (!examine(next)) {
                return next;
            }
        }
        while (!changed.isEmpty()) {
            Node node = changed.removeFirst();
            queued.clear(node.index());
            Choices allowed = solution.allowed(node);
            List<Watch> watches = at(byNode, node.index());
            // The newest are the most general.
            for (int i = watches.size() - 1; i >= 0; i--) {
                Watch watch = watches.get(i);
                if (allowed.isWithin(watch.term()) && !examine(watch.incompatibility())) {
                    return watch.incompatibility();
                }
            }
        }
        return null;
    }

    /** If all terms but one hold, derives that the last does not. Returns false if all hold. */
    private boolean examine(Incompatibility incompatibility) {
        Term open = null;
        for (Term term : incompatibility.terms()) {
            Choices allowed = solution.allowed(term.node());
            if (!allowed.isWithin(term.choices())) {
                if (open != null || !allowed.meets(term.choices())) {
                    return true;
                }
                open = term;
            }
        }
        if (open == null) {
            return false;
        }
        solution.derive(open.node(), open.choices().complement(), incompatibility);
        markChanged(open.node());
        return true;
    }

    /** Replaces the conflict's latest term by its reasons until it is alone on its level, and goes back to the level of the others. */
    private Incompatibility learn(Incompatibility conflict) {
        Incompatibility current = conflict;
        while (current.terms().length > 0) {
            PartialSolution.Step last = solution.satisfier(current.terms()[0]);
            int othersLevel = 0;
            for (int i = 1; i < current.terms().length; i++) {
                PartialSolution.Step step = solution.satisfier(current.terms()[i]);
                othersLevel = Math.max(othersLevel, Math.min(step.level(), last.level()));
                last = step.position() > last.position() ? step : last;
            }
            if (last.cause() == null || othersLevel < last.level()) {
                backtrack(othersLevel);
                if (!current.equals(conflict)) {
                    add(current);
                }
                unexamined.addFirst(current);
                break;
            }
            current = current.resolve(last.cause(), last.node());
        }
        return current;
    }

    private void backtrack(int level) {
        solution.backtrack(level);
        changed.clear();
        queued.clear();
        unexamined.clear();
        while (byLevel.size() > level + 1) {
            unexamined.addAll(byLevel.remove(byLevel.size() - 1));
        }
        at(byLevel, level).addAll(unexamined);
    }

    private void markChanged(Node node) {
        if (!queued.get(node.index())) {
            queued.set(node.index());
            changed.add(node);
        }
    }

    private static <T> List<T> at(List<List<T>> lists, int index) {
        while (lists.size() <= index) {
            lists.add(new ArrayList<>());
        }
        return lists.get(index);
    }
}
