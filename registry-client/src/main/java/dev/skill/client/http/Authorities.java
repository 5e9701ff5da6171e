package dev.skill.client.http;

import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificate authorities that the user trusts besides the JDK's own. Nothing is read until TLS is needed. */
public record Authorities(List<Path> files, Optional<String> inline) {
    private static final Pattern PEM = Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----");

    /** The certificates of a PEM file; it is refused if it has none. */
    public static List<Certificate> read(Path file) {
        String text = TextFiles.readIfExists(file)
                .orElseThrow(() -> SkillException.refused("invalid-ca", "there is no certificate file `" + file + "`"));
        return parse(text, "`" + file + "`");
    }

    /** A TLS context that trusts them. */
    public SSLContext context() {
        return context(trustManager());
    }

    public boolean isEmpty() {
        return files.isEmpty() && inline.isEmpty();
    }

    X509TrustManager trustManager() {
        try {
            List<Certificate> all = new ArrayList<>(List.of(trusting(null).getAcceptedIssuers()));
            files.forEach(file -> all.addAll(read(file)));
            inline.ifPresent(text -> all.addAll(parse(text, "`ca` in `.npmrc`")));
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            for (int i = 0; i < all.size(); i++) {
                store.setCertificateEntry(Integer.toString(i), all.get(i));
            }
            return trusting(store);
        } catch (GeneralSecurityException | IOException e) {
            throw unavailable(e);
        }
    }

    static SSLSocketFactory sockets(X509TrustManager trust) {
        return context(trust).getSocketFactory();
    }

    private static SSLContext context(X509TrustManager trust) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new javax.net.ssl.KeyManager[0], new TrustManager[] {trust}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw unavailable(e);
        }
    }

    private static List<Certificate> parse(String text, String subject) {
        List<Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (Matcher block = PEM.matcher(text); block.find(); ) {
                certificates.add(factory.generateCertificate(
                        new ByteArrayInputStream(Base64.getMimeDecoder().decode(block.group(1)))));
            }
        } catch (CertificateException | IllegalArgumentException e) {
            throw SkillException.refused("invalid-ca", subject + " holds a certificate that cannot be read")
                    .causedBy(e);
        }
        if (certificates.isEmpty()) {
            throw SkillException.refused("invalid-ca", subject + " holds no PEM certificate");
        }
        return certificates;
    }

    private static X509TrustManager trusting(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    private static SkillException unavailable(Exception cause) {
        return SkillException.environment("tls", "cannot set up TLS: " + cause.getMessage())
                .causedBy(cause);
    }
}
