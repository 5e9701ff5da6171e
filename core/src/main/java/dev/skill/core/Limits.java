package dev.skill.core;

import static dev.skill.core.text.Message.command;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/** The limits in force: the standard ones, with the user's adjustments. */
public record Limits(Map<Limit, Long> adjusted) {
    public static final Limits STANDARD = new Limits(Map.of());

    public long of(Limit limit) {
        return adjusted.getOrDefault(limit, limit.standard());
    }

    public Limits with(Limit limit, long value) {
        Map<Limit, Long> all = new HashMap<>(adjusted);
        all.put(limit, value);
        return new Limits(Map.copyOf(all));
    }

    /** Refuses {@code subject} if {@code amount} is past the limit. */
    public void check(Limit limit, long amount, String subject) {
        if (amount > of(limit)) {
            throw exceeded(limit, subject);
        }
    }

    public SkillException exceeded(Limit limit, String subject) {
        return SkillException.refused(
                        "limit",
                        "`" + subject + "` is past the limit `" + limit.key() + "` of " + limit.format(of(limit)))
                .hint("if you trust it, raise the limit with ", command("config set " + limit.key() + " NUMBER"));
    }

    /** A stream that is refused as soon as it has given more than the limit. */
    public InputStream bounded(Limit limit, InputStream source, String subject) {
        return new FilterInputStream(source) {
            private long count;

            @Override
            public int read() throws IOException {
                int value = super.read();
                count(value < 0 ? 0 : 1);
                return value;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                count(Math.max(read, 0));
                return read;
            }

            @Override
            public long skip(long length) throws IOException {
                return Math.max(0, read(new byte[(int) Math.max(0, Math.min(length, 8192))]));
            }

            private void count(int bytes) {
                count += bytes;
                check(limit, count, subject);
            }
        };
    }
}
