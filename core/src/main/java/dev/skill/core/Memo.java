package dev.skill.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Computes each key's value once, however many threads ask, without making other keys wait. A failure is remembered too. */
public final class Memo<K, V> {
    private final Map<K, Cell<V>> cells = new ConcurrentHashMap<>();

    /** Not a {@code CompletableFuture}, whose first use sets up a thread pool in every command. */
    private static final class Cell<V> {
        private volatile @Nullable V value;
        private @Nullable RuntimeException failure;

        synchronized V get(Supplier<V> compute) {
            if (failure != null) {
                throw failure;
            }
            V known = value;
            if (known == null) {
                try {
                    known = compute.get();
                } catch (RuntimeException e) {
                    failure = e;
                    throw e;
                }
                value = known;
            }
            return known;
        }
    }

    public V get(K key, Supplier<V> compute) {
        return cells.computeIfAbsent(key, absent -> new Cell<>()).get(compute);
    }

    /** Lets go of the key's value, which is computed again if it is asked for again. */
    public void forget(K key) {
        cells.remove(key);
    }

    /** Whether anyone has asked for the key yet. */
    public boolean isAsked(K key) {
        return cells.containsKey(key);
    }

    /** The values computed so far. */
    public List<V> known() {
        List<V> known = new ArrayList<>();
        for (Cell<V> cell : cells.values()) {
            V value = cell.value;
            if (value != null) {
                known.add(value);
            }
        }
        return known;
    }
}
