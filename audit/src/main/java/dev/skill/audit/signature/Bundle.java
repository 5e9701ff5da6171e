package dev.skill.audit.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.Content;
import dev.skill.lockfile.LockedSignature;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * A Sigstore bundle: a signed payload, and what tells whose key signed it.
 *
 * @param chain the signer's certificate first; none for a bare key
 * @param hint the SHA-256 of a bare key's PEM text
 * @param keyless whether its certificate is Sigstore's short-lived kind, which only a transparency log vouches for
 */
record Bundle(byte[] payload, byte[] signature, List<X509Certificate> chain, Optional<String> hint, boolean keyless) {
    private static final String MEDIA_TYPE = "application/vnd.dev.sigstore.bundle.v0.3+json";
    private static final String PAYLOAD_TYPE = "application/vnd.in-toto+json";
    private static final int LONGEST_CHAIN = 8;

    /** Empty for another version of the format. */
    static Optional<Bundle> read(Content content) {
        JsonValue json = Json.parse(content.bytes(), LockedSignature.FILE);
        JsonValue envelope = json.get("dsseEnvelope");
        if (!json.get("mediaType").string().equals(MEDIA_TYPE)
                || !envelope.get("payloadType").string().equals(PAYLOAD_TYPE)) {
            return Optional.empty();
        }
        JsonValue material = json.get("verificationMaterial");
        JsonValue certificates = material.get("x509CertificateChain").get("certificates");
        if (certificates.items().size() > LONGEST_CHAIN) {
            throw certificates.invalid("has more than " + LONGEST_CHAIN + " certificates");
        }
        JsonValue first = envelope.get("signatures").items().stream()
                .findFirst()
                .orElseThrow(() -> envelope.invalid("has no signature"));
        return Optional.of(new Bundle(
                base64(envelope.get("payload")),
                base64(first.get("sig")),
                certificates.items(Bundle::certificate),
                material.get("publicKey").get("hint").optionalString(),
                material.get("certificate").isPresent()
                        || !material.get("tlogEntries").items().isEmpty()));
    }

    static Bundle sign(byte[] payload, PrivateKey key, List<X509Certificate> chain, Optional<String> hint)
            throws GeneralSecurityException {
        Signature signing = algorithm(key);
        signing.initSign(key);
        signing.update(signedBytes(payload));
        return new Bundle(payload, signing.sign(), chain, hint, false);
    }

    static String hintOf(PublicKey key) {
        String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key.getEncoded());
        return Digest.sha256("-----BEGIN PUBLIC KEY-----\n" + lines + "\n-----END PUBLIC KEY-----\n")
                .hex();
    }

    boolean isSignedBy(PublicKey key) {
        try {
            Signature check = algorithm(key);
            check.initVerify(key);
            check.update(signedBytes(payload));
            return check.verify(signature);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    String text() throws CertificateException {
        Base64.Encoder base64 = Base64.getEncoder();
        ObjectNode json = Json.object().put("mediaType", MEDIA_TYPE);
        ObjectNode material = json.putObject("verificationMaterial");
        for (X509Certificate certificate : chain) {
            material.withObjectProperty("x509CertificateChain")
                    .withArrayProperty("certificates")
                    .addObject()
                    .put("rawBytes", base64.encodeToString(certificate.getEncoded()));
        }
        if (chain.isEmpty()) {
            ObjectNode key = material.putObject("publicKey");
            hint.ifPresent(hex -> key.put("hint", hex));
        }
        material.putArray("tlogEntries");
        json.putObject("dsseEnvelope")
                .put("payload", base64.encodeToString(payload))
                .put("payloadType", PAYLOAD_TYPE)
                .putArray("signatures")
                .addObject()
                .put("sig", base64.encodeToString(signature))
                .put("keyid", "");
        return Json.compact(json) + "\n";
    }

    /** DSSE's pre-authentication encoding. */
    private static byte[] signedBytes(byte[] payload) {
        byte[] head =
                ("DSSEv1 " + PAYLOAD_TYPE.length() + " " + PAYLOAD_TYPE + " " + payload.length + " ").getBytes(UTF_8);
        return ByteBuffer.allocate(head.length + payload.length)
                .put(head)
                .put(payload)
                .array();
    }

    /** The hash follows the curve. */
    private static Signature algorithm(java.security.Key key) throws GeneralSecurityException {
        int bits =
                key instanceof ECKey ec ? ec.getParams().getCurve().getField().getFieldSize() : 0;
        return Signature.getInstance("SHA" + (bits == 521 ? 512 : bits) + "withECDSA");
    }

    private static X509Certificate certificate(JsonValue entry) {
        try {
            return Pem.certificate(base64(entry.get("rawBytes")));
        } catch (CertificateException e) {
            throw entry.invalid("is not a certificate").causedBy(e);
        }
    }

    private static byte[] base64(JsonValue text) {
        try {
            return Base64.getDecoder().decode(text.string());
        } catch (IllegalArgumentException e) {
            throw text.invalid("is not base64").causedBy(e);
        }
    }
}
