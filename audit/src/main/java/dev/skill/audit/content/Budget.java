package dev.skill.audit.content;

/** The work that one file may cause beyond the first pass, counted in characters read. */
final class Budget {
    private static final long BASE = 20_000_000;
    private static final long PER_BYTE = 20;

    /** Ends the work on a file. */
    static final class Spent extends RuntimeException {
        Spent() {
            super(null, null, false, false);
        }
    }

    private long left;

    Budget(long bytes) {
        left = BASE + PER_BYTE * bytes;
    }

    void spend(long steps) {
        left -= steps;
        if (left < 0) {
            throw new Spent();
        }
    }
}
