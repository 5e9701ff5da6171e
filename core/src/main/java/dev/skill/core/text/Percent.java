package dev.skill.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HexFormat;

/** Percent-encoding, as in the parts of a URL. Unlike in a form, a plus is never a space. */
public final class Percent {
    private Percent() {}

    /** Every byte escaped but ASCII's letters and digits, {@code -._~} and the {@code kept} characters. */
    public static String encode(String text, String kept) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0 || kept.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return encoded.toString();
    }

    /** One segment of a path, or one value of a query. */
    public static String encode(String text) {
        return encode(text, "");
    }

    /** A {@code %} that starts no escape stands for itself. */
    public static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }
}
