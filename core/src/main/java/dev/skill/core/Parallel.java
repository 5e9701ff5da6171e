package dev.skill.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Maps a list on several threads, keeping its order. */
public final class Parallel {
    /** A class of its own, since most commands wait for nothing and need not load a pool. */
    private static final class Spare {
        /** An idle thread soon ends, since each holds a stack and buffers. */
        static final Executor THREADS = new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, 500, TimeUnit.MILLISECONDS, new SynchronousQueue<>(), Parallel::daemon);
    }

    private Parallel() {}

    /** For work that is bound by the processor or the disk. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        int threads = Math.min(8, Runtime.getRuntime().availableProcessors());
        return new Mapping<>(items, threads, task -> daemon(task).start(), work).results();
    }

    /** Stops at a failure, waits for the work under way, and throws the failure of the earliest item. */
    public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work) {
        return new Mapping<>(items, threads, Parallel::start, work).results();
    }

    /** Runs the task on a thread that has finished another, or else on a new one. */
    public static void start(Runnable task) {
        Spare.THREADS.execute(task);
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "skill-worker");
        thread.setDaemon(true);
        return thread;
    }

    /** Each thread starts the next, so there are soon many if they wait, and fewer if the processor is busy. */
    private static final class Mapping<T, R> implements Runnable {
        private final List<T> items;
        private final Executor executor;
        private final Function<T, R> work;
        private final List<R> results;
        private final SortedMap<Integer, Throwable> failures = new TreeMap<>();
        private final Set<Thread> working = new HashSet<>();
        private int threadsLeft;
        private int next;

        Mapping(List<T> items, int threads, Executor executor, Function<T, R> work) {
            this.items = items;
            this.threadsLeft = threads;
            this.executor = executor;
            this.work = work;
            this.results = new ArrayList<>(Collections.nCopies(items.size(), null));
        }

        List<R> results() {
            run();
            awaitOthers();
            for (Throwable failure : failures.values()) {
                if (failure instanceof RuntimeException e) {
                    throw e;
                }
                throw (Error) failure;
            }
            return results;
        }

        @Override
        public void run() {
            boolean first = true;
            for (int index = take(); index >= 0; index = take()) {
                try {
                    if (first && needsHelp()) {
                        executor.execute(this);
                    }
                    first = false;
                    results.set(index, work.apply(items.get(index)));
                } catch (RuntimeException | Error e) {
                    synchronized (this) {
                        failures.put(index, e);
                    }
                }
            }
        }

        /** The index of this thread's next item, or -1 if it is done. */
        private synchronized int take() {
            if (next < items.size() && failures.isEmpty()) {
                working.add(Thread.currentThread());
                return next++;
            }
            working.remove(Thread.currentThread());
            notifyAll();
            return -1;
        }

        private synchronized boolean needsHelp() {
            threadsLeft--;
            return threadsLeft > 0 && next < items.size();
        }

        /** An interruption is passed on, so that the others end the programs that they run. */
        private synchronized void awaitOthers() {
            try {
                while (!working.isEmpty()) {
                    wait();
                }
            } catch (InterruptedException e) {
                working.forEach(Thread::interrupt);
                throw SkillException.interrupted(e);
            }
        }
    }
}
