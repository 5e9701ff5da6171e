package dev.skill.audit.supply;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Digest;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;

/**
 * A registry's ECDSA P-256 key.
 *
 * @param id what the registry calls it, which proves nothing
 * @param encoded its SubjectPublicKeyInfo in base64
 */
public record Key(String id, String encoded, Optional<Instant> expires) {
    /** Computed from the key itself. */
    public String fingerprint() {
        return Digest.of(Digest.Algorithm.SHA256, bytes(encoded)).toString().replace("sha256-", "SHA256:");
    }

    /** {@code signature} is DER in base64. A malformed key or signature signs nothing. */
    boolean signed(String text, String signature) {
        try {
            Signature check = Signature.getInstance("SHA256withECDSA");
            check.initVerify(KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(bytes(encoded))));
            check.update(text.getBytes(UTF_8));
            return check.verify(bytes(signature));
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static byte[] bytes(String base64) {
        try {
            return Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }
}
