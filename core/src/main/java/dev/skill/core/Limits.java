package dev.skill.core;

import static dev.skill.core.text.Message.command;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.input.ProxyInputStream;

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
        return new ProxyInputStream(source) {
            private long count;

            @Override
            protected void afterRead(int bytes) {
                count += Math.max(bytes, 0);
                check(limit, count, subject);
            }

            @Override
            public long skip(long length) throws IOException {
                return Math.max(0, read(new byte[(int) Math.max(0, Math.min(length, 8192))]));
            }
        };
    }
}
