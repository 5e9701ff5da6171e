package dev.skill.resolver;

import dev.skill.core.Parallel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs questions that the solver has not asked yet. As in {@link Parallel}, each thread starts the next.
 */
final class Guesses implements AutoCloseable {
    private static final int AT_ONCE = 64;
    private static final long GRACE_NANOS = 2_000_000_000L;

    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private int threads;
    private boolean starting;
    private boolean closed;

    synchronized void add(Runnable question) {
        if (!closed) {
            waiting.add(question);
            startThread();
        }
    }

    synchronized boolean isClosed() {
        return closed;
    }

    private void startThread() {
        if (!starting && threads < AT_ONCE && !waiting.isEmpty()) {
            starting = true;
            threads++;
            Parallel.start(this::work);
        }
    }

    private void work() {
        for (Runnable question = next(true); question != null; question = next(false)) {
            try {
                question.run();
            } catch (RuntimeException | Error e) {
                // It is remembered, and thrown again if the solver comes to need this answer.
            }
        }
    }

    private synchronized @Nullable Runnable next(boolean first) {
        Runnable question = waiting.poll();
        if (first) {
            starting = false;
            startThread();
        }
        if (question == null) {
            threads--;
            notifyAll();
        }
        return question;
    }

    /** Guesses under way get a moment to finish. They are not interrupted: the source would remember that as its answer. */
    @Override
    public synchronized void close() {
        closed = true;
        waiting.clear();
        long end = System.nanoTime() + GRACE_NANOS;
        try {
            while (threads > 0 && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
