package dev.skill.resolver;

import dev.skill.core.SkillException;
import dev.skill.core.spec.Spec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Terms that cannot all hold, at most one for each package. With no terms it says that there is no solution. */
final class Incompatibility {
    /** Why it is true. */
    sealed interface Cause {}

    /** What a user can be told: something that a manifest or a source said. */
    sealed interface Fact extends Cause {}

    /** The releases in {@code from} ask for {@code spec}; with no depender, the project does. */
    record Needs(@Nullable Node depender, Choices from, Node target, Spec spec, boolean optional, Offer offer)
            implements Fact {}

    /** The source offered a release and then did not find it. */
    record Gone(Node node, int release, SkillException reason) implements Fact {}

    record Derived(Incompatibility left, Incompatibility right) implements Cause {}

    private final Term[] terms;
    private final Cause cause;

    /** Terms about one package are merged, and those that always hold are left out. */
    Incompatibility(List<Term> terms, Cause cause) {
        Map<Node, Term> merged = new LinkedHashMap<>();
        for (Term term : terms) {
            if (!Choices.ALL.isWithin(term.choices())) {
                merged.merge(
                        term.node(),
                        term,
                        (a, b) -> new Term(a.node(), a.choices().and(b.choices())));
            }
        }
        this.terms = merged.values().toArray(new Term[0]);
        this.cause = cause;
    }

    static Incompatibility of(Needs needs) {
        Choices accepted = needs.offer().releases();
        Term unmet =
                new Term(needs.target(), (needs.optional() ? accepted.or(Choices.LEFT_OUT) : accepted).complement());
        Node depender = needs.depender();
        return new Incompatibility(
                depender == null ? List.of(unmet) : List.of(new Term(depender, needs.from()), unmet), needs);
    }

    /** What follows from both: whichever of their terms about the pivot holds, the other terms cannot all hold. */
    Incompatibility resolve(Incompatibility other, Node pivot) {
        List<Term> together = new ArrayList<>();
        Choices either = Choices.NONE;
        for (Incompatibility side : List.of(this, other)) {
            for (Term term : side.terms) {
                if (term.node().equals(pivot)) {
                    either = either.or(term.choices());
                } else {
                    together.add(term);
                }
            }
        }
        together.add(new Term(pivot, either));
        return new Incompatibility(together, new Derived(this, other));
    }

    /** Not a copy, since propagation reads it in its innermost loop. */
    Term[] terms() {
        return terms;
    }

    /** The facts that it rests on. */
    List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        Set<Incompatibility> seen = new HashSet<>();
        Deque<Incompatibility> queue = new ArrayDeque<>(List.of(this));
        while (!queue.isEmpty()) {
            Incompatibility next = queue.removeFirst();
            if (!seen.add(next)) {
                continue;
            }
            if (next.cause instanceof Derived derived) {
                queue.add(derived.left());
                queue.add(derived.right());
            } else if (next.cause instanceof Fact fact) {
                facts.add(fact);
            }
        }
        return facts;
    }
}
