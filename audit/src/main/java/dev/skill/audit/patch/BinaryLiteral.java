package dev.skill.audit.patch;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;

/** A whole file as git writes it into a patch: deflated, in base 85, with each line's length as its first letter. */
final class BinaryLiteral {
    private static final String DIGITS =
            "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
    private static final String LENGTHS = DIGITS.substring(10, 62);

    private BinaryLiteral() {}

    static List<String> write(byte[] bytes) {
        byte[] packed;
        try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(bytes))) {
            packed = in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String> lines = new ArrayList<>(List.of("literal " + bytes.length));
        for (int start = 0; start < packed.length; start += LENGTHS.length()) {
            int length = Math.min(LENGTHS.length(), packed.length - start);
            StringBuilder line = new StringBuilder().append(LENGTHS.charAt(length - 1));
            ByteBuffer groups = ByteBuffer.wrap(Arrays.copyOfRange(packed, start, start + (length + 3) / 4 * 4));
            while (groups.hasRemaining()) {
                long value = Integer.toUnsignedLong(groups.getInt());
                for (long place = 85L * 85 * 85 * 85; place > 0; place /= 85) {
                    line.append(DIGITS.charAt((int) (value / place % 85)));
                }
            }
            lines.add(line.toString());
        }
        lines.add("");
        return lines;
    }

    /** Nothing if the lines are damaged, or do not hold just {@code size} bytes. */
    static Optional<byte[]> read(List<String> lines, int size) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (String line : lines) {
            int length = LENGTHS.indexOf(line.charAt(0)) + 1;
            if (line.length() != 1 + (length + 3) / 4 * 5) {
                return Optional.empty();
            }
            ByteBuffer groups = ByteBuffer.allocate(length + 3);
            for (int start = 1; start < line.length(); start += 5) {
                groups.putInt(line.substring(start, start + 5)
                        .chars()
                        .reduce(0, (value, digit) -> value * 85 + DIGITS.indexOf(digit)));
            }
            packed.write(groups.array(), 0, length);
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
            byte[] bytes = in.readNBytes(size);
            return bytes.length == size && in.read() < 0 ? Optional.of(bytes) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
