package dev.skill.core.glob;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A pattern for a whole path. Matching carries the set of places reached from one part to the next and never goes back,
 * so its time is bounded by the lengths of the pattern and the path.
 */
public final class Glob {
    /** Which characters are special. What is not well formed, such as a bracket that is never closed, stands for itself. */
    public enum Syntax {
        /** Only {@code *}, which crosses slashes. */
        STARS,
        /** {@code *}, {@code ?}, {@code [a-z]}, backslash escapes, and {@code **} as a whole name. */
        GITIGNORE,
        /** Also {@code {a,b}}, and {@code **} crosses slashes wherever it stands. */
        EXTENDED,
        /** As {@link #EXTENDED}, but brackets and backslashes stand for themselves, as in {@code [id].tsx}. */
        LITERAL_BRACKETS
    }

    sealed interface Part {}

    record Text(String text) implements Part {}

    record OneOf(IntPredicate characters) implements Part {}

    record Choice(List<List<Part>> options) implements Part {}

    enum Run implements Part {
        WITHIN_NAME,
        ANYTHING,
        FOLDERS
    }

    private final List<Part> parts;

    public Glob(String pattern, Syntax syntax) {
        this.parts = new GlobParser(pattern, syntax).parts();
    }

    public boolean matches(String path) {
        return ends(path).get(path.length());
    }

    /** Whether it matches the path or a folder that the path is in. */
    public boolean covers(String path) {
        BitSet ends = ends(path);
        for (int at = ends.nextSetBit(1); at >= 0; at = ends.nextSetBit(at + 1)) {
            if (at == path.length() || path.charAt(at) == '/') {
                return true;
            }
        }
        return false;
    }

    private BitSet ends(String path) {
        BitSet start = new BitSet();
        for (Part part : parts) {
            // Most paths are ruled out here, which is much quicker.
            if (part instanceof Text literal && !path.contains(literal.text())) {
                return start;
            }
        }
        start.set(0);
        return after(parts, path, start);
    }

    private static BitSet after(List<Part> parts, String path, BitSet from) {
        BitSet reached = from;
        for (int i = 0; i < parts.size() && !reached.isEmpty(); i++) {
            reached = after(parts.get(i), path, reached);
        }
        return reached;
    }

    private static BitSet after(Part part, String path, BitSet from) {
        BitSet next = new BitSet();
        if (part instanceof Choice choice) {
            for (List<Part> option : choice.options()) {
                next.or(after(option, path, from));
            }
        } else if (part == Run.ANYTHING) {
            next.set(from.nextSetBit(0), path.length() + 1);
        } else if (part == Run.FOLDERS) {
            next.or(from);
            for (int at = path.indexOf('/', from.nextSetBit(0)); at >= 0; at = path.indexOf('/', at + 1)) {
                next.set(at + 1);
            }
        } else {
            for (int at = from.nextSetBit(0); at >= 0; at = from.nextSetBit(at + 1)) {
                if (part == Run.WITHIN_NAME && !next.get(at)) {
                    int slash = path.indexOf('/', at);
                    next.set(at, (slash < 0 ? path.length() : slash) + 1);
                } else if (part instanceof Text literal && path.startsWith(literal.text(), at)) {
                    next.set(at + literal.text().length());
                } else if (part instanceof OneOf one && at < path.length()) {
                    int c = path.codePointAt(at);
                    if (c != '/'
                            && !Character.isLowSurrogate(path.charAt(at))
                            && one.characters().test(c)) {
                        next.set(at + Character.charCount(c));
                    }
                }
            }
        }
        return next;
    }
}
