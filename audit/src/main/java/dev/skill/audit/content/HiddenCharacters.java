package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Characters that a reviewer does not see. It reads UTF-8 itself, so that a stray byte elsewhere hides nothing. */
final class HiddenCharacters {
    private static final int TAGS = 0xE0000;
    private static final int SELECTORS = 0xE0100;
    private static final int BLACK_FLAG = 0x1F3F4;
    private static final int LONGEST_SHOWN = 2000;
    private static final int CONTEXT = 80;
    /** In bytes that are not text, shorter runs occur by chance. */
    private static final int SHORTEST_IN_BINARY = 4;

    private static final int SHORTEST_MESSAGE = 16;
    /** England, Scotland and Wales are the only flags written with tags. */
    private static final Set<String> FLAGS = Set.of("gbeng\177", "gbsct\177", "gbwls\177");

    private final byte[] bytes;
    private final boolean binary;
    private final BiConsumer<Integer, Hit> found;
    private int seenTo;

    HiddenCharacters(byte[] bytes, boolean binary, BiConsumer<Integer, Hit> found) {
        this.bytes = bytes;
        this.binary = binary;
        this.found = found;
    }

    /** Judges the whole run of invisible characters that starts at the offset, if one does. */
    void look(int offset) {
        if (offset < seenTo || !isInvisible(at(offset))) {
            return;
        }
        List<Integer> run = new ArrayList<>();
        for (seenTo = offset; run.size() < LONGEST_SHOWN && isInvisible(at(seenTo)); seenTo += width(at(seenTo))) {
            run.add(at(seenTo));
        }
        if (!binary || run.size() >= SHORTEST_IN_BINARY) {
            judge(offset, run);
        }
    }

    private void judge(int offset, List<Integer> run) {
        int first = run.get(0);
        int before = before(offset);
        ByteArrayOutputStream carried = new ByteArrayOutputStream();
        int supplementary = 0;
        int direction = 0;
        for (int c : run) {
            supplementary += c >= TAGS ? 1 : 0;
            direction = isDirectional(c) && !isOverride(direction) ? c : direction;
            if (c >= TAGS || isSelector(c)) {
                carried.write(c >= SELECTORS ? c - SELECTORS + 16 : c >= TAGS ? c - TAGS : c - 0xFE00);
            }
        }
        String message = carried.toString(UTF_8);
        boolean honest = (before == BLACK_FLAG && first < SELECTORS && FLAGS.contains(message))
                || (carried.size() == 1 && first >= SELECTORS && before > 0 && Character.isIdeographic(before));
        if (!honest
                && (supplementary > 0
                        || (carried.size() > 3 && run.stream().distinct().count() > 2))) {
            String said = "invisible characters spell out \"" + Hit.excerpt(message, 0) + "\"";
            found.accept(offset, new Hit(ContentRules.HIDDEN_UNICODE, Severity.CRITICAL, said, message, 0));
        } else if (binary) {
            return;
        } else if (direction != 0) {
            boolean needed =
                    !isOverride(direction) && context(offset).codePoints().anyMatch(HiddenCharacters::isRightToLeft);
            report(
                    offset,
                    ContentRules.BIDI_OVERRIDE,
                    needed
                            ? Severity.LOW
                            : run.stream().anyMatch(HiddenCharacters::reverses) ? Severity.CRITICAL : Severity.MEDIUM,
                    name(direction) + " changes the order in which the line is shown");
        } else if (!honest) {
            judgeWidthless(offset, run, before);
        }
    }

    private void judgeWidthless(int offset, List<Integer> run, int before) {
        List<Integer> odd = new ArrayList<>();
        for (int c : run) {
            // Emoji and many scripts need joiners, though never between two ASCII characters.
            boolean joins = (c == 0x200C || c == 0x200D) && run.size() <= 3 && (before > 0x7F || at(seenTo) > 0x7F);
            if (!joins && !isSelector(c) && !(c == 0xFEFF && offset == 0)) {
                odd.add(c);
            }
        }
        if (odd.isEmpty()) {
            return;
        }
        boolean mild = odd.stream().allMatch(c -> c <= 0xAD || c == 0x200E || c == 0x200F || c == 0x61C);
        if (!mild && odd.size() >= SHORTEST_MESSAGE && odd.stream().distinct().count() > 1) {
            String text = bits(odd, true)
                    .or(() -> bits(odd, false))
                    .map(read -> ": \"" + read + "\"")
                    .orElse("");
            report(
                    offset,
                    ContentRules.INVISIBLE_CHARACTER,
                    Severity.HIGH,
                    odd.size() + " invisible characters in a row can hold a message" + text);
        } else {
            report(
                    offset,
                    ContentRules.INVISIBLE_CHARACTER,
                    mild ? Severity.LOW : Severity.MEDIUM,
                    "the line holds the invisible character " + name(odd.get(0)));
        }
    }

    /** Reads two kinds of character as the bits of ASCII text. */
    private static Optional<String> bits(List<Integer> run, boolean firstIsZero) {
        StringBuilder text = new StringBuilder();
        for (int from = 0; from + 8 <= run.size(); from += 8) {
            int c = 0;
            for (int i = from; i < from + 8; i++) {
                c = c * 2 + (run.get(i).equals(run.get(0)) == firstIsZero ? 0 : 1);
            }
            if (c < ' ' || c > '~') {
                return Optional.empty();
            }
            text.append((char) c);
        }
        return Optional.of(text.toString());
    }

    private void report(int offset, Rule rule, Severity severity, String message) {
        found.accept(offset, new Hit(rule, severity, message, context(offset), 0));
    }

    private String context(int offset) {
        int from = offset;
        while (from > 0
                && bytes[from - 1] != '\n'
                && (offset - from < CONTEXT || (isContinuation(from) && offset - from < CONTEXT + 3))) {
            from--;
        }
        int to = offset;
        while (to < bytes.length
                && bytes[to] != '\n'
                && (to - offset < CONTEXT || (isContinuation(to) && to - offset < CONTEXT + 3))) {
            to++;
        }
        return new String(bytes, from, to - from, UTF_8).strip();
    }

    private int before(int offset) {
        int from = offset - 1;
        while (from > 0 && offset - from < 4 && isContinuation(from)) {
            from--;
        }
        return from < 0 ? -1 : at(from);
    }

    /** The code point that starts here, or -1. */
    private int at(int offset) {
        if (offset >= bytes.length) {
            return -1;
        }
        int lead = bytes[offset] & 0xFF;
        if (lead < 0xC2 || lead > 0xF4) {
            return lead < 0x80 ? lead : -1;
        }
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        int c = lead & (0xFF >> (length + 1));
        for (int i = 1; i < length; i++) {
            if (offset + i >= bytes.length || !isContinuation(offset + i)) {
                return -1;
            }
            c = c << 6 | (bytes[offset + i] & 0x3F);
        }
        return width(c) == length && c <= Character.MAX_CODE_POINT ? c : -1;
    }

    private boolean isContinuation(int offset) {
        return (bytes[offset] & 0xC0) == 0x80;
    }

    private boolean isInvisible(int c) {
        if (c <= 0xAD) {
            return !binary && c >= 0 && (c == 0xAD || (Character.isISOControl(c) && "\t\n\r\f".indexOf(c) < 0));
        }
        return (c >= 0x200B && c <= 0x200F)
                || (c >= 0x2060 && c <= 0x2064)
                || isDirectional(c)
                || isSelector(c)
                || c == 0xFEFF
                || c == 0x61C
                || c == 0x180E
                || c == 0x34F
                || c == 0x3164
                || c == 0xFFA0
                || (c >= TAGS && c < TAGS + 0x80)
                || (c >= SELECTORS && c <= 0xE01EF);
    }

    private static int width(int c) {
        return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
    }

    private static boolean isSelector(int c) {
        return c >= 0xFE00 && c <= 0xFE0F;
    }

    private static boolean isDirectional(int c) {
        return (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** A left-to-right embedding or isolate, and the marks that close one, move nothing in left-to-right text. Copied text has them. */
    private static boolean reverses(int c) {
        return isOverride(c) || c == 0x202B || c == 0x2067 || c == 0x2068;
    }

    private static boolean isOverride(int c) {
        return c == 0x202D || c == 0x202E;
    }

    private static boolean isRightToLeft(int c) {
        byte direction = Character.getDirectionality(c);
        return Character.isLetter(c)
                && (direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC);
    }

    private static String name(int c) {
        return "U+" + HexFormat.of().withUpperCase().toHexDigits((char) c);
    }
}
