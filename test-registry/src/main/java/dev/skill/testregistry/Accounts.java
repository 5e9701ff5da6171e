package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Digest;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Users and their tokens. Only hashes of passwords and tokens are stored. */
final class Accounts {
    private static final Pattern USER = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");
    private static final int ROUNDS = 20_000;

    /** A user who was made for a token has no password, and cannot be logged in to. */
    private static final String NO_PASSWORD = "";

    record Stored(Map<String, String> users, Map<String, String> tokens) {}

    private final Path file;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, String> passwords = new ConcurrentHashMap<>();
    private final Map<String, String> usersByToken = new ConcurrentHashMap<>();
    private final Map<String, String> oneTimePasswords = new ConcurrentHashMap<>();
    private volatile boolean loginRequired;

    Accounts(Path file) {
        this.file = file;
        Json.readIfExists(file).ifPresent(stored -> {
            passwords.putAll(stored.get("users").stringMap());
            usersByToken.putAll(stored.get("tokens").stringMap());
        });
    }

    boolean exists(String user) {
        return passwords.containsKey(user);
    }

    void requireOtp(String user, String code) {
        oneTimePasswords.put(user, code);
    }

    void requireLogin() {
        loginRequired = true;
    }

    /** Checks the password; a name that is free is signed up with it. */
    synchronized void logIn(String user, String password, @Nullable String otp) {
        if (password.isEmpty()) {
            throw new Refusal(400, "the password is empty");
        }
        if (!exists(user)) {
            setPassword(user, password);
        } else if (!hasPassword(user, password)) {
            throw Refusal.challenge("Basic", "wrong user name or password");
        }
        checkOtp(user, otp);
    }

    synchronized void setPassword(String user, String password) {
        passwords.put(valid(user), hash(password, ROUNDS, randomHex()));
        save();
    }

    /** Keeps anyone from signing up with the name. */
    synchronized void reserve(String user) {
        if (passwords.putIfAbsent(valid(user), NO_PASSWORD) == null) {
            save();
        }
    }

    synchronized String issueToken(String user) {
        String token = "skill_" + randomHex();
        reserve(user);
        usersByToken.put(Digest.sha256(token).hex(), user);
        save();
        return token;
    }

    synchronized void revoke(String token) {
        if (usersByToken.remove(Digest.sha256(token).hex()) == null) {
            throw Refusal.notFound("that token");
        }
        save();
    }

    Optional<String> userOfToken(String token) {
        return Optional.ofNullable(usersByToken.get(Digest.sha256(token).hex()));
    }

    /** Who is reading. Where anyone may read, wrong credentials count as none. */
    Optional<String> reader(Call call) {
        return loginRequired ? Optional.of(user(call)) : identify(call);
    }

    String user(Call call) {
        return identify(call)
                .orElseThrow(() -> Refusal.challenge(
                        "Bearer",
                        call.header("authorization").isPresent()
                                ? "the credentials are not valid here"
                                : "you must log in first"));
    }

    String writer(Call call) {
        String user = user(call);
        checkOtp(user, call.header("npm-otp").orElse(null));
        return user;
    }

    private void checkOtp(String user, @Nullable String given) {
        String code = oneTimePasswords.get(user);
        if (code != null && !code.equals(given)) {
            throw Refusal.challenge("OTP", "this needs a valid one-time password");
        }
    }

    private Optional<String> identify(Call call) {
        String[] credentials = call.header("authorization").orElse("").strip().split(" +", 2);
        if (credentials.length < 2) {
            return Optional.empty();
        }
        return switch (credentials[0].toLowerCase(Locale.ROOT)) {
            case "bearer" -> userOfToken(credentials[1]);
            case "basic" -> userOfBasic(credentials[1]);
            default -> Optional.empty();
        };
    }

    private Optional<String> userOfBasic(String encoded) {
        try {
            String[] pair = new String(Base64.getDecoder().decode(encoded), UTF_8).split(":", 2);
            return pair.length == 2 && hasPassword(pair[0], pair[1]) ? Optional.of(pair[0]) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private boolean hasPassword(String user, String password) {
        String stored = passwords.getOrDefault(user, NO_PASSWORD);
        String[] parts = stored.split(":");
        return parts.length == 4
                && MessageDigest.isEqual(
                        stored.getBytes(UTF_8),
                        hash(password, Integer.parseInt(parts[1]), parts[2]).getBytes(UTF_8));
    }

    private static String hash(String password, int rounds, String salt) {
        try {
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt.getBytes(UTF_8), rounds, 256))
                    .getEncoded();
            return "pbkdf2-sha256:" + rounds + ":" + salt + ":" + HexFormat.of().formatHex(hash);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String valid(String user) {
        if (!USER.matcher(user).matches()) {
            throw new Refusal(
                    400, "a user name has up to 64 lower-case letters, digits, dots, hyphens and underscores");
        }
        return user;
    }

    private String randomHex() {
        byte[] bytes = new byte[20];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private void save() {
        AtomicFiles.writePrivate(
                file, Json.pretty(Records.toJson(new Stored(new TreeMap<>(passwords), new TreeMap<>(usersByToken)))));
    }
}
