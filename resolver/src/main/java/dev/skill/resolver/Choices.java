package dev.skill.resolver;

import java.util.BitSet;

/**
 * A set of the things that can become of a package: it is left out ({@link #ABSENT}), or one of its releases is chosen,
 * each by the number that its {@link Node} gave it. A set either has all the releases that nobody has seen yet or has
 * none of them, so it stays true as more are found.
 */
final class Choices {
    static final int ABSENT = 0;
    static final Choices NONE = new Choices(new long[0], 0);
    static final Choices ALL = NONE.complement();
    static final Choices LEFT_OUT = of(ABSENT);

    private final long[] words;

    /** Every word past the array's end: all ones or all zeros. */
    private final long rest;

    /** The first word again. Few packages have more than 63 releases, so it settles most comparisons. */
    private final long first;

    private Choices(long[] words, long rest) {
        this.words = words;
        this.rest = rest;
        this.first = words.length == 0 ? rest : words[0];
    }

    static Choices of(int... members) {
        BitSet bits = new BitSet();
        for (int member : members) {
            bits.set(member);
        }
        return new Choices(bits.toLongArray(), 0);
    }

    Choices complement() {
        long[] result = new long[words.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = ~words[i];
        }
        return new Choices(result, ~rest);
    }

    Choices and(Choices other) {
        long[] result = new long[Math.max(words.length, other.words.length)];
        for (int i = 0; i < result.length; i++) {
            result[i] = word(i) & other.word(i);
        }
        return new Choices(result, rest & other.rest);
    }

    Choices or(Choices other) {
        long[] result = new long[Math.max(words.length, other.words.length)];
        for (int i = 0; i < result.length; i++) {
            result[i] = word(i) | other.word(i);
        }
        return new Choices(result, rest | other.rest);
    }

    boolean has(int member) {
        return (word(member / Long.SIZE) & (1L << member)) != 0;
    }

    boolean isWithin(Choices other) {
        return (first & ~other.first) == 0 && isTailWithin(other);
    }

    private boolean isTailWithin(Choices other) {
        for (int i = Math.max(words.length, other.words.length) - 1; i > 0; i--) {
            if ((word(i) & ~other.word(i)) != 0) {
                return false;
            }
        }
        return (rest & ~other.rest) == 0;
    }

    boolean meets(Choices other) {
        return (first & other.first) != 0 || meetsInTail(other);
    }

    private boolean meetsInTail(Choices other) {
        for (int i = Math.max(words.length, other.words.length) - 1; i > 0; i--) {
            if ((word(i) & other.word(i)) != 0) {
                return true;
            }
        }
        return (rest & other.rest) != 0;
    }

    boolean isEmpty() {
        return !meets(ALL);
    }

    boolean hasUnseen() {
        return rest != 0;
    }

    private long word(int index) {
        return index < words.length ? words[index] : rest;
    }
}
