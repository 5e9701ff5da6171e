package dev.skill.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Maps a list on several threads, keeping its order. */
public final class Parallel {
    private Parallel() {}

    /** For work that is bound by the processor or the disk. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        return map(items, Math.min(8, Runtime.getRuntime().availableProcessors()), work);
    }

    /** Stops at a failure, waits for the work under way, and throws the failure of the earliest item. */
    public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work) {
        List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        SortedMap<Integer, Throwable> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            while (failures.isEmpty()) {
                int index = next.getAndIncrement();
                if (index >= items.size()) {
                    return;
                }
                try {
                    results.set(index, work.apply(items.get(index)));
                } catch (RuntimeException | Error e) {
                    failures.put(index, e);
                }
            }
        };
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, items.size()); i++) {
            Thread thread = new Thread(worker, "skill-worker");
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        worker.run();
        join(others);
        for (Throwable failure : failures.values()) {
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            throw (Error) failure;
        }
        return results;
    }

    /** An interruption is passed on, so that the others end the programs that they run. */
    private static void join(List<Thread> threads) {
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            threads.forEach(Thread::interrupt);
            throw SkillException.interrupted(e);
        }
    }
}
