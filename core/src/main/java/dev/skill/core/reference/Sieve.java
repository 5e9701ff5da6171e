package dev.skill.core.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;

/**
 * Tells in one pass over its bytes that a file of a skill names nothing outside the skill, as nearly all do. It may hold
 * back a file for nothing, but must never let one through that {@link Carrier} would change or follow.
 */
final class Sieve {
    private final List<PackageFiles.Listing> bases;

    /** {@code bases} are the folders outside the skill from which a plain path may count. */
    Sieve(List<PackageFiles.Listing> bases) {
        this.bases = bases;
    }

    boolean mayLeadOut(byte[] text) {
        for (int at = 0; at < text.length; at++) {
            byte c = text[at];
            // Letters are the most of any text, and start nothing.
            if ((c > '_' && c != '{') || c == ' ') {
                continue;
            }
            boolean sign = switch (c) {
                case '/' -> startsOutside(text, at);
                case '.' -> climbs(text, at);
                case '_' -> has(text, at - 6, "PLUGIN_ROOT") || has(text, at, "__file__");
                case '<', '{' -> namesPlugin(text, at + 1);
                case 0 -> true; // It may be UTF-16.
                default -> false;
            };
            if (sign) {
                return true;
            }
        }
        return false;
    }

    private static boolean climbs(byte[] text, int dot) {
        return byteAt(text, dot + 1) == '.'
                && byteAt(text, dot - 1) != '.'
                && "/\\\"'".indexOf(byteAt(text, dot + 2)) >= 0;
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
