package dev.skill.audit.content;

/** The work that one file may cause, counted in steps. */
public final class Budget {
    private static final long BASE = 20_000_000;
    private static final long PER_BYTE = 20;

    /** Ends the work on a file. */
    public static final class Spent extends RuntimeException {
        Spent() {
            super(null, null, false, false);
        }
    }

    private long left;

    public Budget(long steps) {
        left = steps;
    }

    /** For what a scan does beyond its first pass, where a step is a character read. */
    static Budget forScanning(byte[] file) {
        return new Budget(BASE + PER_BYTE * file.length);
    }

    public void spend(long steps) {
        left -= steps;
        if (left < 0) {
            throw new Spent();
        }
    }
}
