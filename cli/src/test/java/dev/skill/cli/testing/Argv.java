package dev.skill.cli.testing;

import java.util.Collection;
import java.util.stream.Stream;

/** Builds command lines. */
public final class Argv {
    private Argv() {}

    /** The parts in order, with each array or collection among them spread out. */
    public static String[] of(Object... parts) {
        return Stream.of(parts).flatMap(Argv::spread).map(Object::toString).toArray(String[]::new);
    }

    private static Stream<?> spread(Object part) {
        if (part instanceof Object[] array) {
            return Stream.of(array);
        }
        return part instanceof Collection<?> collection ? collection.stream() : Stream.of(part);
    }
}
