package dev.skill.core.spec;

import dev.skill.core.version.VersionRange;

/** Which of an origin's versions will do. */
public sealed interface Selector {
    Selector DEFAULT = new Default();

    static Selector range(String text) {
        return new InRange(VersionRange.parse(text));
    }

    /** What the origin offers unasked: the default branch, {@code latest}, a folder as it is. */
    record Default() implements Selector {
        @Override
        public String toString() {
            return "";
        }
    }

    record InRange(VersionRange range) implements Selector {
        @Override
        public String toString() {
            return range.toString();
        }
    }

    /** A word that only the source can interpret: a branch, tag or commit; a dist-tag; a Maven version or range. */
    record Ref(String name) implements Selector {
        @Override
        public String toString() {
            return name;
        }
    }
}
