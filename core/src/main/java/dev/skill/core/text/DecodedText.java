package dev.skill.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A file's text, whatever it was saved as: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252.
 *
 * @param plainUtf8 whether the bytes were UTF-8 with no mark
 * @param guessed whether some bytes fitted no encoding that can be told, and were taken as Windows-1252
 */
public record DecodedText(String text, boolean plainUtf8, boolean guessed) {
    public static DecodedText of(byte[] bytes) {
        Wide wide = wide(bytes);
        if (wide != null) {
            return new DecodedText(
                    new String(bytes, wide.mark(), bytes.length - wide.mark(), wide.charset()), false, false);
        }
        int start = 0;
        while (bytes.length >= start + 3
                && bytes[start] == (byte) 0xEF
                && bytes[start + 1] == (byte) 0xBB
                && bytes[start + 2] == (byte) 0xBF) {
            start += 3;
        }
        String text = new String(bytes, start, bytes.length - start, UTF_8);
        if (text.indexOf('\uFFFD') >= 0 && !isUtf8(bytes)) {
            return new DecodedText(withLegacyBytes(bytes, start), false, true);
        }
        return new DecodedText(text, start == 0, false);
    }

    /** Git's rule: a file is binary if its first 8,000 bytes hold a NUL. */
    public static boolean looksBinary(byte[] bytes, int length) {
        for (int i = Math.min(length, 8000) - 1; i >= 0; i--) {
            if (bytes[i] == 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether the bytes are UTF-16 or UTF-32. */
    public static boolean isWide(byte[] bytes) {
        return wide(bytes) != null;
    }

    /** An encoding, and the length of the byte-order mark that told it. */
    private record Wide(Charset charset, int mark) {}

    private static @Nullable Wide wide(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return new Wide(Charset.forName("UTF-32LE"), 4);
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return new Wide(Charset.forName("UTF-32BE"), 4);
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return new Wide(StandardCharsets.UTF_16LE, 2);
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return new Wide(StandardCharsets.UTF_16BE, 2);
        }
        if (bytes.length < 4 || bytes.length % 2 != 0) {
            return null;
        }
        if (bytes[0] > 0 && bytes[1] == 0 && bytes[2] > 0 && bytes[3] == 0) {
            return new Wide(StandardCharsets.UTF_16LE, 0);
        }
        return bytes[0] == 0 && bytes[1] > 0 && bytes[2] == 0 && bytes[3] > 0
                ? new Wide(StandardCharsets.UTF_16BE, 0)
                : null;
    }

    /** Byte by byte, so that one pasted character does not garble the UTF-8 around it. */
    private static String withLegacyBytes(byte[] bytes, int start) {
        Charset legacy = Charset.forName("windows-1252");
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, legacy));
        }
        return out.flip().toString();
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }
}
