package dev.skill.resolver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The partial solution: each decision and each thing derived from one, in order. */
final class PartialSolution {
    /**
     * One narrowing of a package's choices.
     *
     * @param allowed what is left after it
     * @param level how many decisions have been made, this one included
     * @param cause null for a decision
     * @param pending whether the package must be there and has no release chosen yet
     * @param earlier the package's step before this one
     */
    record Step(
            Node node,
            Choices allowed,
            int position,
            int level,
            @Nullable Incompatibility cause,
            boolean pending,
            @Nullable Step earlier) {}

    private final List<Step> steps = new ArrayList<>();
    private final BitSet pending = new BitSet();
    private @Nullable Step[] latest = new Step[64];
    private int level;

    int level() {
        return level;
    }

    Choices allowed(Node node) {
        Step step = latest(node);
        return step == null ? Choices.ALL : step.allowed();
    }

    /** The indexes of the packages that must be there and have no release chosen yet. The caller must not change it. */
    BitSet pending() {
        return pending;
    }

    /** Either chooses one release, or limits the package to some releases without saying that it is needed. */
    void decide(Node node, Choices choices) {
        level++;
        push(node, choices, null);
    }

    void derive(Node node, Choices choices, Incompatibility cause) {
        push(node, choices, cause);
    }

    /** The step at which a term that holds began to hold. */
    Step satisfier(Term term) {
        Step step = requireNonNull(latest(term.node()));
        while (step.earlier() != null && step.earlier().allowed().isWithin(term.choices())) {
            step = step.earlier();
        }
        return step;
    }

    void backtrack(int toLevel) {
        while (!steps.isEmpty() && steps.get(steps.size() - 1).level() > toLevel) {
            Step undone = steps.remove(steps.size() - 1);
            set(undone.node(), undone.earlier());
        }
        level = toLevel;
    }

    private void push(Node node, Choices choices, @Nullable Incompatibility cause) {
        Choices allowed = allowed(node).and(choices);
        boolean chosen = cause == null && !choices.has(Choices.ABSENT);
        Step step = new Step(
                node, allowed, steps.size(), level, cause, !chosen && !allowed.has(Choices.ABSENT), latest(node));
        steps.add(step);
        set(node, step);
    }

    private void set(Node node, @Nullable Step step) {
        if (node.index() >= latest.length) {
            latest = Arrays.copyOf(latest, node.index() * 2);
        }
        latest[node.index()] = step;
        pending.set(node.index(), step != null && step.pending());
    }

    private @Nullable Step latest(Node node) {
        return node.index() < latest.length ? latest[node.index()] : null;
    }
}
