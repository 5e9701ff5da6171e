package dev.skill.cli.audit;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A key with its certificates as PEM, its own first. All of them expired long ago, which no signature minds. */
record Authority(String name, KeyPair keys, String chain) {
    static Authority root(String name) throws Exception {
        KeyPair keys = newKeys();
        return new Authority(name, keys, "").certify(name, keys, true);
    }

    Authority issue(String subject) throws Exception {
        return certify(subject, newKeys(), false);
    }

    String privateKey() {
        return pem("PRIVATE KEY", keys.getPrivate().getEncoded());
    }

    String publicKey() {
        return pem("PUBLIC KEY", keys.getPublic().getEncoded());
    }

    /** Its own certificate, followed by other ones than those that certify it. */
    Authority claiming(String others) {
        return new Authority(name, keys, chain.substring(0, chain.indexOf("-----BEGIN", 1)) + others);
    }

    private Authority certify(String subject, KeyPair own, boolean issues) throws Exception {
        byte[] der = new JcaX509v3CertificateBuilder(
                        new X500Name("CN=" + name),
                        BigInteger.ONE,
                        Date.from(Instant.parse("2020-01-01T00:00:00Z")),
                        Date.from(Instant.parse("2021-01-01T00:00:00Z")),
                        new X500Name("CN=" + subject),
                        own.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(issues))
                .addExtension(
                        Extension.keyUsage,
                        true,
                        new KeyUsage(issues ? KeyUsage.keyCertSign : KeyUsage.digitalSignature))
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
                .getEncoded();
        return new Authority(subject, own, pem("CERTIFICATE", der) + chain);
    }

    private static KeyPair newKeys() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }
}
