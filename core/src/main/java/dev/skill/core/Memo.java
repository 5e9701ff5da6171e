package dev.skill.core;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Computes each key's value once, however many threads ask, without making other keys wait. A failure is remembered too. */
public final class Memo<K, V> {
    private final Map<K, CompletableFuture<V>> values = new ConcurrentHashMap<>();

    public V get(K key, Supplier<V> compute) {
        CompletableFuture<V> mine = new CompletableFuture<>();
        CompletableFuture<V> earlier = values.putIfAbsent(key, mine);
        if (earlier == null) {
            mine.completeAsync(compute, Runnable::run);
        }
        try {
            return requireNonNullElse(earlier, mine).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Whether anyone has asked for the key yet. */
    public boolean isAsked(K key) {
        return values.containsKey(key);
    }

    /** The values computed so far. */
    public List<V> known() {
        return values.values().stream()
                .filter(value -> value.isDone() && !value.isCompletedExceptionally())
                .map(CompletableFuture::join)
                .toList();
    }
}
