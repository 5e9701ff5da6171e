package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.text.Printable;

/** A file's logical lines: what a shell would read as one, with nothing in it that takes no room. */
final class Lines {
    private final byte[] bytes;
    private int countedTo;
    private int counted = 1;

    Lines(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The physical line's number. It costs the distance from the offset that was last asked for. */
    int numberAt(int offset) {
        for (; countedTo < offset; countedTo++) {
            counted += bytes[countedTo] == '\n' ? 1 : 0;
        }
        for (; countedTo > offset; countedTo--) {
            counted -= bytes[countedTo - 1] == '\n' ? 1 : 0;
        }
        return counted;
    }

    /** Where the logical line around an offset starts; {@code floor} is known to be a line's start. */
    int start(int offset, int floor) {
        int start = physicalStart(offset, floor);
        while (start > floor) {
            int above = physicalStart(start - 1, floor);
            if (!continues(above, start - 1)) {
                break;
            }
            start = above;
        }
        return start;
    }

    /** The offset of the line feed that ends the logical line, or the file's length. */
    int end(int start) {
        int from = start;
        for (int at = start; at < bytes.length; at++) {
            if (bytes[at] == '\n') {
                if (!continues(from, at)) {
                    return at;
                }
                from = at + 1;
            }
        }
        return bytes.length;
    }

    /** The text with continued lines joined, blanks as single spaces, and invisible characters dropped. Other line feeds stay. */
    String normalized(int from, int to) {
        byte[] out = new byte[to - from];
        int length = 0;
        int lineStart = from;
        boolean plain = true;
        for (int at = from; at < to; at++) {
            byte b = bytes[at];
            if (b == '\n') {
                if (!continues(lineStart, at)) {
                    out[length++] = b;
                } else if (length > 0 && "\\`^".indexOf(out[length - 1]) >= 0) {
                    length--;
                }
                lineStart = at + 1;
            } else if (b == ' ' || b == '\t' || (b == '\r' && at + 1 < bytes.length && bytes[at + 1] != '\n')) {
                if (length > 0 && out[length - 1] != ' ' && out[length - 1] != '\n') {
                    out[length++] = ' ';
                }
            } else if (b < 0 || b > ' ') {
                plain &= b > 0;
                out[length++] = b;
            }
        }
        String text = new String(out, 0, length, UTF_8);
        return (plain ? text : visible(text))
                .replace("${IFS}", " ")
                .replace("$IFS", " ")
                .strip();
    }

    private static String visible(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == ' ' || (c > 0x7F && Character.isSpaceChar(c))) {
                out.append(out.isEmpty() || out.charAt(out.length() - 1) == ' ' ? "" : " ");
            } else if (c == '\n' || !Printable.isHidden(c)) {
                out.appendCodePoint(c == '’' ? '\'' : c);
            }
        }
        return out.toString();
    }

    private int physicalStart(int offset, int floor) {
        int at = offset;
        while (at > floor && bytes[at - 1] != '\n') {
            at--;
        }
        return at;
    }

    /** Whether a shell, PowerShell, cmd or a call's open bracket carries the physical line on. A table's row also ends in a bar. */
    private boolean continues(int start, int end) {
        int last = end - 1;
        while (last >= start && (bytes[last] == '\r' || bytes[last] == ' ')) {
            last--;
        }
        if (last < start) {
            return false;
        }
        return switch (bytes[last]) {
            case '\\', '(' -> true;
            case '`', '^' -> last > start && bytes[last - 1] == ' ';
            case '|' -> bytes[firstMark(start)] != '|';
            default -> false;
        };
    }

    private int firstMark(int start) {
        int at = start;
        while (bytes[at] == ' ') {
            at++;
        }
        return at;
    }
}
