package dev.skill.audit.signature;

import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.text.DecodedText;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPrivateKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file of certificates or elliptic-curve keys, as OpenSSL writes them. */
record Pem(Path file, byte[] bytes) {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z ]+)-----([^-]*)-----END \\1-----");
    private static final Map<Integer, String> CURVES = Map.of(32, "secp256r1", 48, "secp384r1", 66, "secp521r1");

    static Pem read(Path file) {
        return new Pem(
                file,
                TextFiles.bytesIfExists(file)
                        .orElseThrow(() -> SkillException.refused("invalid-key", "there is no file `" + file + "`")));
    }

    static X509Certificate certificate(byte[] der) throws CertificateException {
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
    }

    /** A file that is not text may be one certificate in DER. */
    List<X509Certificate> certificates() {
        boolean der = bytes.length > 1 && bytes[0] == 0x30 && bytes[1] < 0;
        List<X509Certificate> all = new ArrayList<>();
        try {
            for (byte[] block : der ? List.of(bytes) : blocks("CERTIFICATE")) {
                all.add(certificate(block));
            }
        } catch (CertificateException e) {
            throw invalid("holds a certificate that cannot be read").causedBy(e);
        }
        return all;
    }

    List<PublicKey> publicKeys() {
        List<PublicKey> all = new ArrayList<>();
        try {
            for (byte[] block : blocks("PUBLIC KEY")) {
                all.add(KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(block)));
            }
        } catch (GeneralSecurityException e) {
            throw invalid("holds a public key that is not an elliptic-curve key")
                    .causedBy(e);
        }
        return all;
    }

    /** In PKCS #8, or in SEC 1, where the secret is the first thing after the version. */
    ECPrivateKey privateKey() {
        byte[] der = privateBlock();
        try {
            KeyFactory keys = KeyFactory.getInstance("EC");
            if (!blocks("PRIVATE KEY").isEmpty()) {
                return (ECPrivateKey) keys.generatePrivate(new PKCS8EncodedKeySpec(der));
            }
            int secret = der[1] < 0 ? 8 : 7;
            int size = der[secret - 1];
            AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
            curve.init(new ECGenParameterSpec(CURVES.getOrDefault(size, "")));
            return (ECPrivateKey) keys.generatePrivate(new ECPrivateKeySpec(
                    new BigInteger(1, der, secret, size), curve.getParameterSpec(ECParameterSpec.class)));
        } catch (GeneralSecurityException | IndexOutOfBoundsException e) {
            throw unusableKey().causedBy(e);
        }
    }

    /** OpenSSL ends a private key with its public point, which the JDK cannot derive. */
    Optional<PublicKey> publicHalf() {
        byte[] der = privateBlock();
        ECParameterSpec curve = privateKey().getParams();
        int size = (curve.getCurve().getField().getFieldSize() + 7) / 8;
        int x = der.length - 2 * size;
        if (x < size || der[x - 1] != 4 || der[x - 2] != 0) {
            return Optional.empty();
        }
        try {
            ECPoint point = new ECPoint(new BigInteger(1, der, x, size), new BigInteger(1, der, x + size, size));
            return Optional.of(KeyFactory.getInstance("EC").generatePublic(new ECPublicKeySpec(point, curve)));
        } catch (GeneralSecurityException e) {
            throw unusableKey().causedBy(e);
        }
    }

    SkillException invalid(String problem) {
        return SkillException.refused("invalid-key", "`" + file + "` " + problem);
    }

    SkillException unusableKey() {
        return invalid("holds no unencrypted private key on P-256, P-384 or P-521")
                .hint("make one with `openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out key.pem`");
    }

    private byte[] privateBlock() {
        return Stream.concat(blocks("PRIVATE KEY").stream(), blocks("EC PRIVATE KEY").stream())
                .findFirst()
                .orElseThrow(this::unusableKey);
    }

    private List<byte[]> blocks(String label) {
        try {
            return BLOCK.matcher(DecodedText.of(bytes).text())
                    .results()
                    .filter(block -> block.group(1).equals(label))
                    .map(block -> Base64.getMimeDecoder().decode(block.group(2)))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw invalid("is not a PEM file").causedBy(e);
        }
    }
}
