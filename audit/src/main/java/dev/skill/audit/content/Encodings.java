package dev.skill.audit.content;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** Reads runs of base64 and hex that hold text, also as UTF-16 (PowerShell's way) or compressed. */
final class Encodings {
    private static final int LONG = 150;
    private static final int SHORTEST_WRAPPED = 60;
    private static final int MOST_INFLATED = 4 << 20;

    /**
     * Text that was encoded.
     *
     * @param opening how the run starts; empty where a whole line was unescaped
     * @param disguises false for an encoding that the text needed, such as a space in a URL
     */
    record Decoded(String encoding, byte[] bytes, String opening, boolean disguises) {
        boolean isLong() {
            return !opening.isEmpty() && bytes.length >= LONG;
        }
    }

    private Encodings() {}

    static boolean isDigit(int b) {
        return value(b) >= 0;
    }

    /** Tells from a run's first digits whether it is worth decoding. Nearly every run is a path or a long name. */
    static boolean mayBeText(byte[] bytes, int start) {
        boolean hex = true;
        for (int i = 0; hex && i < Prefilter.RUN; i++) {
            hex = HexFormat.isHexDigit(bytes[start + i]);
        }
        int bits = 0;
        int head = 0;
        int odd = 0;
        for (int i = 0, held = 0, count = 0; i < Prefilter.RUN; i++) {
            bits = hex ? bits << 4 | HexFormat.fromHexDigit(bytes[start + i]) : bits << 6 | value(bytes[start + i]);
            held += hex ? 4 : 6;
            if (held >= 8) {
                held -= 8;
                int b = (bits >> held) & 0xFF;
                head = count++ < 2 ? head << 8 | b : head;
                odd += b == 0 || isPrintable(b) ? 0 : 1;
                if (odd > 0 && count >= 2) {
                    return isCompressed(head);
                }
            }
        }
        return true;
    }

    /** A run goes on over line breaks for as long as its lines are full. */
    static int endOfRun(byte[] bytes, int start) {
        int at = start;
        while (true) {
            int from = at;
            while (at < bytes.length && isDigit(bytes[at])) {
                at++;
            }
            int next = at < bytes.length && bytes[at] == '\r' ? at + 1 : at;
            if (at - from < SHORTEST_WRAPPED
                    || (at - from) % 4 != 0
                    || next + 1 >= bytes.length
                    || bytes[next] != '\n'
                    || !isDigit(bytes[next + 1])) {
                return at;
            }
            at = next + 1;
        }
    }

    static Optional<Decoded> decodeRun(byte[] bytes, int start, int end, Budget budget) {
        budget.spend(end - start);
        String run = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1)
                .replace("\r", "")
                .replace("\n", "");
        boolean hex = run.chars().allMatch(HexFormat::isHexDigit);
        byte[] raw = hex
                ? HexFormat.of().parseHex(run, 0, run.length() & ~1)
                : Base64.getDecoder()
                        .decode(run.substring(0, run.length() - (run.length() % 4 == 1 ? 1 : 0))
                                .replace('-', '+')
                                .replace('_', '/'));
        byte[] plain = isCompressed((raw[0] & 0xFF) << 8 | (raw[1] & 0xFF)) ? inflate(raw, budget) : raw;
        byte[] text = FileKind.transcoded(plain).orElse(plain);
        int odd = 0;
        for (byte b : text) {
            odd += isPrintable(b) ? 0 : 1;
        }
        return text.length > 0 && odd <= text.length / 4
                ? Optional.of(new Decoded(hex ? "hex" : "base64", text, run.substring(0, Prefilter.RUN), true))
                : Optional.empty();
    }

    private static boolean isCompressed(int head) {
        return head == 0x1F8B || head == 0x789C || head == 0x78DA || head == 0x7801;
    }

    private static byte[] inflate(byte[] packed, Budget budget) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        InputStream source = new ByteArrayInputStream(packed);
        try (InputStream in = packed[0] == 0x1F ? new GZIPInputStream(source) : new InflaterInputStream(source)) {
            byte[] buffer = new byte[4096];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                budget.spend(read);
                out.write(buffer, 0, read);
                if (out.size() > MOST_INFLATED) {
                    throw new Budget.Spent();
                }
            }
        } catch (IOException e) {
            // `gunzip` too prints what it has read before it meets the damage.
            return out.toByteArray();
        }
        return out.toByteArray();
    }

    private static boolean isPrintable(int b) {
        return (b >= ' ' && b <= '~') || b == '\n' || b == '\r' || b == '\t';
    }

    private static int value(int b) {
        if (b >= 'A' && b <= 'Z') {
            return b - 'A';
        }
        if (b >= 'a' && b <= 'z') {
            return b - 'a' + 26;
        }
        if (b >= '0' && b <= '9') {
            return b - '0' + 52;
        }
        return b == '+' || b == '-' ? 62 : b == '/' || b == '_' ? 63 : -1;
    }
}
