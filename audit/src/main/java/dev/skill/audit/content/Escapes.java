package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.regex.MatchResult;

/** Undoes the ways of writing a character as its number. */
final class Escapes {
    private static final Phrase ESCAPE = new Phrase(
            "(?i)(?=[\\\\%&cf\\[])(?:(?:\\\\x|\\\\u00|\\\\U000000|%|&#x0{0,4})([2-7]\\p{XDigit});?|\\\\0?([01][0-7]{2})"
                    + "|(?:&#0{0,4}|chr\\(|\\[char\\] ?)(\\d{2,3})[;)]?(?: ?[+.] ?(?=chr\\(|\\[char))?|fromCharCode\\(([\\d, ]{2,1000}+)\\))");
    private static final Phrase NUMBER = new Phrase("\\d{1,3}");

    private Escapes() {}

    /** The line with printable ASCII written plainly, if any was escaped. */
    static Optional<Encodings.Decoded> decode(Text line) {
        StringBuilder out = new StringBuilder();
        boolean letters = false;
        int copied = 0;
        for (MatchResult escape : line.findAll(ESCAPE)) {
            String plain = plain(escape, line);
            letters |= plain.chars().anyMatch(Character::isLetter);
            out.append(line.subSequence(copied, escape.start())).append(plain);
            copied = escape.end();
        }
        // A letter never needs escaping, so only that counts as a disguise.
        return copied == 0
                ? Optional.empty()
                : Optional.of(new Encodings.Decoded(
                        "escapes",
                        out.append(line.after(copied).toString()).toString().getBytes(UTF_8),
                        "",
                        letters));
    }

    private static String plain(MatchResult escape, Text line) {
        if (escape.group(4) != null) {
            StringBuilder text = new StringBuilder("fromCodes('");
            line.with(escape.group(4))
                    .findAll(NUMBER)
                    .forEach(number -> text.append((char) Integer.parseInt(number.group())));
            return text.append("')").toString();
        }
        int code = escape.group(1) != null
                ? Integer.parseInt(escape.group(1), 16)
                : escape.group(2) != null ? Integer.parseInt(escape.group(2), 8) : Integer.parseInt(escape.group(3));
        return code < ' ' || code > '~' ? " " : Character.toString(code);
    }
}
