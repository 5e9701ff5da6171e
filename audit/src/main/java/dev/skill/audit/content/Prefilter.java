package dev.skill.audit.content;

/**
 * The one pass over a file: an Aho-Corasick automaton of every {@link Trigger}, as a flat table.
 *
 * <p>It ignores case, reads a run of blanks as one, and steps over whatever can be put inside a word without changing it
 * (quotes, backslashes, line breaks, anything not ASCII). So it finds too much, and never too little.
 */
final class Prefilter {
    /** What the pass finds, in the order of the file. */
    interface Listener {
        /** A keyword ends at this offset. */
        void triggers(int offset, int triggers);

        /** A control character, or the first byte of one that is not ASCII. */
        default void unusual(int offset) {}

        /** A run of base64 digits has reached {@link #RUN} bytes. */
        default void run(int start) {}
    }

    static final int RUN = 16;

    private static final int SKIPPED = 1;
    private static final int BLANK = 2;
    private static final int COLUMN = 0x3F;
    private static final int WIDTH = COLUMN + 1;
    private static final int NOTABLE = 0x40;
    /** The bits above the others: all set for a digit, so that one shift gives a mask. */
    private static final int DIGIT = ~0xFF;

    private static final int[] KINDS = new int[256];
    private static final char[] NEXT;
    private static final int[] CUES;

    static {
        int columns = BLANK + 1;
        int most = 1;
        KINDS[' '] = KINDS['\t'] = KINDS[0xA0] = BLANK;
        for (Trigger trigger : Trigger.values()) {
            for (String keyword : trigger.keywords()) {
                most += keyword.length();
                for (int i = 0; i < keyword.length(); i++) {
                    char c = keyword.charAt(i);
                    if (KINDS[c] == 0) {
                        KINDS[c] = KINDS[Character.toUpperCase(c)] = columns++;
                    }
                }
            }
        }
        NEXT = new char[most * WIDTH];
        CUES = new int[most];
        build(most);
        for (int b = 0; b < 256; b++) {
            boolean control = (b < 0x20 && b != '\t' && b != '\n' && b != '\r' && b != '\f') || b == 0x7F;
            if (KINDS[b] == 0 && (control || b >= 0x80 || "\n\r\"'`\\^,*".indexOf(b) >= 0)) {
                KINDS[b] = SKIPPED;
            }
            KINDS[b] |= control || b >= 0xC2 || b == '\\' ? NOTABLE : 0;
            KINDS[b] |= Encodings.isDigit(b) ? DIGIT : 0;
        }
    }

    private Prefilter() {}

    static void scan(byte[] bytes, int from, int to, Listener listener) {
        int[] kinds = KINDS;
        char[] next = NEXT;
        int[] triggers = CUES;
        int state = 0;
        int run = 0;
        for (int i = from; i < to; i++) {
            int kind = kinds[bytes[i] & 0xFF];
            state = next[state * WIDTH + (kind & COLUMN)];
            run = (run + 1) & (kind >> 8);
            if ((triggers[state] | (kind & NOTABLE)) != 0 || run == RUN) {
                report(bytes, i, kind, triggers[state], run, listener);
            }
        }
    }

    private static void report(byte[] bytes, int at, int kind, int triggers, int run, Listener listener) {
        if (run == RUN) {
            listener.run(at + 1 - RUN);
        }
        int found =
                (kind & COLUMN) == SKIPPED ? 0 : bytes[at] >= 'a' ? triggers & ~Trigger.SECRET_NAME.bit() : triggers;
        if ((found & Trigger.NETCAT.bit()) != 0) {
            boolean word = bytes[at - 1] > ' ' && (at < 3 || !Character.isLetter(bytes[at - 3]));
            found = (found & ~Trigger.NETCAT.bit()) | (word ? Trigger.REQUEST.bit() | Trigger.SOCKET_SHELL.bit() : 0);
        }
        if (bytes[at] == '\\') {
            found |= at + 1 < bytes.length && "xuU01".indexOf(bytes[at + 1]) >= 0 ? Trigger.ESCAPE.bit() : 0;
        } else if ((kind & NOTABLE) != 0) {
            listener.unusual(at);
        }
        if (found != 0) {
            listener.triggers(at, found);
        }
    }

    /** Breadth first, each state's row starts as a copy of its longest proper suffix's. */
    private static void build(int most) {
        int[] firstChild = new int[most];
        int[] sibling = new int[most];
        int[] column = new int[most];
        int states = 1;
        for (Trigger trigger : Trigger.values()) {
            for (String keyword : trigger.keywords()) {
                int state = 0;
                for (int i = 0; i < keyword.length(); i++) {
                    char c = keyword.charAt(i);
                    int cell = state * WIDTH + KINDS[c];
                    if (NEXT[cell] == 0) {
                        column[states] = KINDS[c];
                        sibling[states] = firstChild[state];
                        firstChild[state] = states;
                        NEXT[cell] = (char) states++;
                    }
                    state = NEXT[cell];
                }
                CUES[state] |= trigger.bit();
            }
        }
        int[] suffix = new int[states];
        int[] queue = new int[states];
        for (int head = 0, tail = 1; head < tail; head++) {
            int state = queue[head];
            System.arraycopy(NEXT, suffix[state] * WIDTH, NEXT, state * WIDTH, WIDTH);
            for (int child = firstChild[state]; child != 0; child = sibling[child]) {
                int cell = state * WIDTH + column[child];
                suffix[child] = state == 0 ? 0 : NEXT[cell];
                CUES[child] |= CUES[suffix[child]];
                NEXT[cell] = (char) child;
                queue[tail++] = child;
            }
            NEXT[state * WIDTH + SKIPPED] = (char) state;
            if (column[state] == BLANK) {
                NEXT[state * WIDTH + BLANK] = (char) state;
            }
        }
    }
}
