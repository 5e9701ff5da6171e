package dev.skill.testregistry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The P-256 key that signs each version. It is made on the first start. */
final class SigningKey {
    private static final String SCHEME = "ecdsa-sha2-nistp256";

    private final PrivateKey privateKey;
    private final String publicKey;
    private final String id;
    private volatile @Nullable Instant expires;
    private volatile boolean withdrawn;

    SigningKey(Path file) {
        try {
            JsonValue stored = Files.exists(file) ? Json.readIfExists(file).orElseThrow() : generate(file);
            publicKey = stored.get("public").string();
            privateKey = KeyFactory.getInstance("EC")
                    .generatePrivate(new PKCS8EncodedKeySpec(
                            Base64.getDecoder().decode(stored.get("private").string())));
            id = Digest.of(Digest.Algorithm.SHA256, Base64.getDecoder().decode(publicKey))
                    .toString()
                    .replace("sha256-", "SHA256:");
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw SkillException.refused("invalid-key", "`" + file + "` does not hold a P-256 key pair")
                    .causedBy(e);
        }
    }

    private static JsonValue generate(Path file) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        KeyPair pair = generator.generateKeyPair();
        Base64.Encoder base64 = Base64.getEncoder();
        ObjectNode json = Json.object()
                .put("public", base64.encodeToString(pair.getPublic().getEncoded()))
                .put("private", base64.encodeToString(pair.getPrivate().getEncoded()));
        AtomicFiles.writePrivate(file, Json.pretty(json));
        return new JsonValue(json, file.toString());
    }

    void expire(Instant when) {
        expires = when;
    }

    void withdraw() {
        withdrawn = true;
    }

    /** An entry for `dist.signatures`. */
    Optional<ObjectNode> sign(String text) {
        if (withdrawn) {
            return Optional.empty();
        }
        try {
            Signature signer = Signature.getInstance("SHA256withECDSA");
            signer.initSign(privateKey);
            signer.update(text.getBytes(UTF_8));
            return Optional.of(Json.object()
                    .put("keyid", id)
                    .put("sig", Base64.getEncoder().encodeToString(signer.sign())));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    ObjectNode published() {
        if (withdrawn) {
            throw new Refusal(404, "this registry does not sign packages");
        }
        ObjectNode json = Json.object();
        json.putArray("keys")
                .addObject()
                .put("expires", Objects.toString(expires, null))
                .put("keyid", id)
                .put("keytype", SCHEME)
                .put("scheme", SCHEME)
                .put("key", publicKey);
        return json;
    }
}
