package dev.skill.testregistry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The latest requests. */
final class RequestLog {
    private static final int MOST = 20_000;

    private final Deque<LoggedRequest> entries = new ArrayDeque<>();
    private final List<Consumer<LoggedRequest>> listeners = new CopyOnWriteArrayList<>();

    void add(Call call, int status) {
        LoggedRequest request = new LoggedRequest(call.method(), call.path(), call.headers(), status);
        synchronized (this) {
            if (entries.size() == MOST) {
                entries.removeFirst();
            }
            entries.addLast(request);
        }
        listeners.forEach(listener -> listener.accept(request));
    }

    void listen(Consumer<LoggedRequest> listener) {
        listeners.add(listener);
    }

    synchronized List<LoggedRequest> entries() {
        return List.copyOf(entries);
    }

    synchronized void clear() {
        entries.clear();
    }
}
