package dev.skill.audit.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.text.DecodedText;

/** How a SKILL.md was saved. */
enum Encoding {
    PLAIN(LoadFailure.NONE, ""),
    MARKED(LoadFailure.BYTE_ORDER_MARK, "the file starts with a byte-order mark"),
    WIDE(LoadFailure.UTF_16, "the file is UTF-16 or UTF-32"),
    RETURNS_ONLY(LoadFailure.NO_FRONTMATTER, "the file's lines end in a carriage return alone"),
    /** Its true encoding can only be guessed, so it is never converted. */
    UNKNOWN(LoadFailure.NOT_UNICODE, "the file is not UTF-8");

    private final LoadFailure flaw;
    private final String message;

    Encoding(LoadFailure flaw, String message) {
        this.flaw = flaw;
        this.message = message;
    }

    static Encoding of(byte[] bytes) {
        DecodedText decoded = DecodedText.of(bytes);
        if (decoded.plainUtf8()) {
            return decoded.text().contains("\r") && !decoded.text().contains("\n") ? RETURNS_ONLY : PLAIN;
        }
        if (DecodedText.looksBinary(bytes, Math.min(bytes.length, 4))) {
            return WIDE;
        }
        return new String(bytes, UTF_8).endsWith(decoded.text()) ? MARKED : UNKNOWN;
    }

    void report(FindingCollector notes) {
        if (this != PLAIN) {
            notes.add(LintRules.ENCODING, 1, message, flaw);
        }
    }
}
