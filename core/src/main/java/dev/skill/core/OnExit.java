package dev.skill.core;

/** Work to do if the process is ended, as by Ctrl-C, before this is closed. */
public final class OnExit implements AutoCloseable {
    private final Thread hook;

    private OnExit(Thread hook) {
        this.hook = hook;
    }

    public static OnExit run(Runnable work) {
        Thread hook = new Thread(work, "skill-exit");
        Runtime.getRuntime().addShutdownHook(hook);
        return new OnExit(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException expected) {
            // The process is ending, and the work has begun.
        }
    }
}
