package dev.skill.audit.diff;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One thing in two states, in either of which it may not exist. */
record Pair<T>(Optional<T> before, Optional<T> after) {
    static <K extends Comparable<K>, T> SortedMap<K, Pair<T>> byKey(Map<K, T> before, Map<K, T> after) {
        SortedMap<K, Pair<T>> pairs = new TreeMap<>();
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .forEach(key -> pairs.put(
                        key, new Pair<>(Optional.ofNullable(before.get(key)), Optional.ofNullable(after.get(key)))));
        return pairs;
    }

    boolean differs() {
        return !before.equals(after);
    }

    Status status() {
        return Status.of(before, after);
    }
}
