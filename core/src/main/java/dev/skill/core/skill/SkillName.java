package dev.skill.core.skill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.SkillException;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.TreePaths;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;

/** A skill's folder name: lowercase letters of any script, digits, and single hyphens between them. */
public record SkillName(String text) implements Comparable<SkillName> {
    private static final int LONGEST = 64;
    /** Four-byte letters could pass a file name's 255 bytes first. */
    private static final int MOST_BYTES = 250;

    public SkillName {
        if (!isPlain(text) && (text.isEmpty() || !text.equals(safe(text)))) {
            SkillException error = SkillException.refused(
                    "invalid-name",
                    "`" + text + "` is not a skill name: use up to 64 lowercase letters, digits and hyphens");
            throw safe(text).isEmpty() ? error : error.hint("try `" + safe(text) + "`");
        }
    }

    /** Any text made safe; nothing if it has no letter or digit. */
    public static Optional<SkillName> from(String text) {
        return Optional.of(safe(text)).filter(name -> !name.isEmpty()).map(SkillName::new);
    }

    /** Whether it is a name in ASCII that is too long for a device's, as nearly all are. A lock has one for each skill. */
    private static boolean isPlain(String text) {
        byte last = '-';
        for (byte c : text.getBytes(UTF_8)) {
            if (c == '-' ? last == '-' : (c < 'a' || c > 'z') && (c < '0' || c > '9')) {
                return false;
            }
            last = c;
        }
        return last != '-' && text.length() > 4 && text.length() <= LONGEST;
    }

    private static String safe(String text) {
        boolean ascii = text.getBytes(UTF_8).length == text.length();
        String lower = ascii
                ? text.toLowerCase(Locale.ROOT)
                : normalize(normalize(text).toLowerCase(Locale.ROOT));
        StringBuilder name = new StringBuilder();
        boolean gap = false;
        int length = 0;
        int bytes = 0;
        for (int i = 0; i < lower.length(); ) {
            int c = lower.codePointAt(i);
            i += Character.charCount(c);
            if (!Character.isLetterOrDigit(c) && (gap || length == 0 || !isMark(c))) {
                gap = length > 0;
                continue;
            }
            length += gap ? 2 : 1;
            bytes += (gap ? 1 : 0) + (c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4);
            if (length > LONGEST || bytes > MOST_BYTES) {
                break;
            }
            name.append(gap ? "-" : "").appendCodePoint(c);
            gap = false;
        }
        String result = name.toString();
        return result.isEmpty()
                        || result.length() > 4
                        || PathRules.fault(result).isEmpty()
                ? result
                : result + "-skill";
    }

    private static String normalize(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
    }

    /** The vowel signs and accents that many scripts need; not the invisible variation selectors. */
    private static boolean isMark(int c) {
        int type = Character.getType(c);
        return (type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK) && c < 0xFE00;
    }

    @Override
    public int compareTo(SkillName other) {
        return TreePaths.ORDER.compare(text, other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
