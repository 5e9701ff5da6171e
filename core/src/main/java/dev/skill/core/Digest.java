package dev.skill.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A hash of exact bytes. It is written in the Subresource Integrity form, {@code sha512-BASE64}. */
public record Digest(Algorithm algorithm, String hex) {
    /** Weakest first. SHA-1 is all that old npm versions have. */
    public enum Algorithm {
        SHA1("SHA-1", 20),
        SHA256("SHA-256", 32),
        SHA384("SHA-384", 48),
        SHA512("SHA-512", 64);

        private final String javaName;
        private final int length;

        @SuppressWarnings("ImmutableEnumChecker") // It is only ever copied.
        private volatile @Nullable MessageDigest unused;

        Algorithm(String javaName, int length) {
            this.javaName = javaName;
            this.length = length;
        }

        /** Copies a digest that is never used, since asking the provider again is slow. */
        public MessageDigest start() {
            try {
                MessageDigest original = unused;
                if (original == null) {
                    original = MessageDigest.getInstance(javaName);
                    unused = original;
                }
                return (MessageDigest) original.clone();
            } catch (NoSuchAlgorithmException | CloneNotSupportedException e) {
                throw new IllegalStateException(e);
            }
        }

        String prefix() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Digest of(Algorithm algorithm, byte[] bytes) {
        return new Digest(algorithm, HexFormat.of().formatHex(algorithm.start().digest(bytes)));
    }

    public static Digest of(Algorithm algorithm, InputStream in) throws IOException {
        MessageDigest hash = algorithm.start();
        new DigestInputStream(in, hash).transferTo(OutputStream.nullOutputStream());
        return of(algorithm, hash);
    }

    public static Digest sha256(String text) {
        return of(Algorithm.SHA256, text.getBytes(UTF_8));
    }

    /** What the hash has read so far. */
    public static Digest of(Algorithm algorithm, MessageDigest hash) {
        return new Digest(algorithm, HexFormat.of().formatHex(hash.digest()));
    }

    /** Reads {@code sha512-BASE64} or {@code sha256:HEX}; of several, separated by spaces, the strongest. */
    public static Digest parse(String text) {
        return Stream.of(text.strip().split("\\s+"))
                .flatMap(one -> parseOne(one).stream())
                .max(Comparator.comparing(Digest::algorithm))
                .orElseThrow(() -> SkillException.refused("invalid-digest", "`" + text + "` is not a digest"));
    }

    private static Optional<Digest> parseOne(String text) {
        for (Algorithm algorithm : Algorithm.values()) {
            boolean base64 = text.startsWith(algorithm.prefix() + "-");
            if (base64 || text.startsWith(algorithm.prefix() + ":")) {
                String value = text.substring(algorithm.prefix().length() + 1);
                try {
                    byte[] bytes = base64
                            ? Base64.getDecoder().decode(value)
                            : HexFormat.of().parseHex(value);
                    return bytes.length == algorithm.length
                            ? Optional.of(new Digest(algorithm, HexFormat.of().formatHex(bytes)))
                            : Optional.empty();
                } catch (IllegalArgumentException e) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** Refuses {@code subject} unless the bytes that arrived have this digest. */
    public void require(Digest actual, String subject) {
        if (!equals(actual)) {
            throw SkillException.refused(
                            "integrity", "the bytes of `" + subject + "` are not the ones that were pinned")
                    .detail("expected  " + this)
                    .detail("found     " + actual);
        }
    }

    @Override
    public String toString() {
        return algorithm.prefix() + "-"
                + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex));
    }
}
