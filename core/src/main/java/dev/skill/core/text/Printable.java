package dev.skill.core.text;

/** Makes text from a package or a user inert: nothing in it can move the cursor, change colours or reorder a line. */
public final class Printable {
    private Printable() {}

    /** One line: line breaks are escaped too. */
    public static String line(String text) {
        return escape(text, false);
    }

    /** Several lines: line feeds and tabs stay. */
    public static String block(String text) {
        return escape(text, true);
    }

    /** Whether a terminal would act on the character, or not show it. */
    public static boolean isHidden(int codePoint) {
        if (codePoint < 0x7F) {
            return codePoint < 0x20;
        }
        int type = Character.getType(codePoint);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR
                || type == Character.SURROGATE
                || (codePoint >= 0xE0000 && codePoint <= 0xE0FFF);
    }

    private static String escape(String text, boolean keepLayout) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (!isHidden(c) || (keepLayout && (c == '\n' || c == '\t'))) {
                out.appendCodePoint(c);
            } else {
                out.append(c == '\n' ? "\\n" : "\\u{" + Integer.toHexString(c) + "}");
            }
        }
        return out.toString();
    }
}
