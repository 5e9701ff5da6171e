package dev.skill.core.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.BitSet;
import java.util.List;

/**
 * Finds, in one pass over the bytes of a skill's file, the few lines that may name something outside the skill. It may pick
 * a line for nothing, but must never miss one that {@link Carrier} would change or follow.
 */
final class Sieve {
    private static final boolean[] STOPS = new boolean[256];

    static {
        for (char c : "\n/._<{\0".toCharArray()) {
            STOPS[c] = true;
        }
    }

    private final List<PackageFiles.Listing> bases;

    /** {@code bases} are the folders outside the skill from which a plain path may count. */
    Sieve(List<PackageFiles.Listing> bases) {
        this.bases = bases;
    }

    /** Counted from 0. */
    BitSet lines(byte[] text) {
        BitSet lines = new BitSet();
        int line = 0;
        for (int at = nextStop(text, 0); at < text.length; at = nextStop(text, at + 1)) {
            if (text[at] == '\n') {
                line++;
            } else if (text[at] == 0) {
                // It may be UTF-16.
                lines.set(0, text.length);
                break;
            } else if (isSign(text, at)) {
                lines.set(line);
            }
        }
        return lines;
    }

    private static int nextStop(byte[] text, int from) {
        int at = from;
        while (at < text.length && !STOPS[text[at] & 0xFF]) {
            at++;
        }
        return at;
    }

    private boolean isSign(byte[] text, int at) {
        return switch (text[at]) {
            case '/' -> startsOutside(text, at);
            case '.' -> climbs(text, at) || isInHome(text, at);
            case '_' -> has(text, at - 6, "PLUGIN_ROOT") || has(text, at, "__file") || has(text, at, "__dirname");
            default -> namesPlugin(text, at + 1);
        };
    }

    private static boolean climbs(byte[] text, int dot) {
        return byteAt(text, dot + 1) == '.'
                && byteAt(text, dot - 1) != '.'
                && "/\\\"'".indexOf(byteAt(text, dot + 2)) >= 0;
    }

    private static boolean isInHome(byte[] text, int dot) {
        return byteAt(text, dot - 1) == '/' && "~E}\"".indexOf(byteAt(text, dot - 2)) >= 0;
    }

    private static boolean namesPlugin(byte[] text, int at) {
        return (byteAt(text, at) | 0x20) == 'p'
                && at + 6 < text.length
                && new String(text, at, 6, ISO_8859_1).equalsIgnoreCase("plugin");
    }

    /** Whether what ends at this slash is the first name of a path from one of the bases. */
    private boolean startsOutside(byte[] text, int slash) {
        int start = slash;
        for (; start > 0 && text[start - 1] != '/' && Mentions.isPathCharacter((char) text[start - 1]); start--) {
            if (text[start - 1] == '%') {
                return true;
            }
        }
        if (byteAt(text, start - 1) < 0 && bases.stream().anyMatch(PackageFiles.Listing::beyondAscii)) {
            return true;
        }
        if (start == slash) {
            return opensLink(text, slash);
        }
        if (byteAt(text, start - 1) == '/' && byteAt(text, start - 2) > '/' && byteAt(text, start - 2) != '@') {
            return false;
        }
        start += text[start] == '@' ? 1 : 0;
        String name = new String(text, start, slash - start, ISO_8859_1);
        for (PackageFiles.Listing base : bases) {
            if (base.leadsOn(name)) {
                return true;
            }
        }
        return false;
    }

    private static boolean opensLink(byte[] text, int slash) {
        int at = slash;
        while (" \t<@".indexOf(byteAt(text, at - 1)) >= 0) {
            at--;
        }
        return has(text, at - 2, "](") || has(text, at - 2, "]:") || has(text, at - 2, "=\"");
    }

    private static boolean has(byte[] text, int at, String word) {
        for (int i = 0; i < word.length(); i++) {
            if (byteAt(text, at + i) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static int byteAt(byte[] text, int at) {
        return at >= 0 && at < text.length ? text[at] : '\n';
    }
}
