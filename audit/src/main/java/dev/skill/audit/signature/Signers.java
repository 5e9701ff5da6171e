package dev.skill.audit.signature;

import static java.util.Objects.requireNonNullElse;

import dev.skill.audit.supply.Key;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CertificateException;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The certificates and public keys that a project trusts, and who certifies whom. */
public final class Signers {
    public static final String KEY = "signers";
    public static final Signers NONE = new Signers(List.of(), List.of());

    private static final String CODE_SIGNING = "1.3.6.1.5.5.7.3.3";

    private final List<X509Certificate> certificates;
    private final List<PublicKey> keys;
    private final Memo<List<X509Certificate>, List<String>> certifiers = new Memo<>();

    private Signers(List<X509Certificate> certificates, List<PublicKey> keys) {
        this.certificates = certificates;
        this.keys = keys;
    }

    /** Those of {@code policy.signers}, whose paths count from the manifest. */
    public static Signers of(Manifest manifest, Project project) {
        List<X509Certificate> certificates = new ArrayList<>();
        List<PublicKey> keys = new ArrayList<>();
        for (JsonValue item : manifest.field("policy").get(KEY).items()) {
            keys.addAll(item.as(path -> {
                Pem pem = Pem.read(resolve(project, path));
                certificates.addAll(pem.certificates());
                List<PublicKey> found = Stream.concat(
                                pem.certificates().stream().map(X509Certificate::getPublicKey),
                                pem.publicKeys().stream())
                        .toList();
                if (found.isEmpty()) {
                    throw pem.invalid("holds no certificate and no public key");
                }
                return found;
            }));
        }
        return new Signers(certificates, keys);
    }

    public Set<String> fingerprints() {
        return keys.stream().map(Signers::fingerprint).collect(Collectors.toSet());
    }

    List<PublicKey> keys() {
        return keys;
    }

    static String fingerprint(PublicKey key) {
        return new Key("", Base64.getEncoder().encodeToString(key.getEncoded()), Optional.empty()).fingerprint();
    }

    static boolean maySign(X509Certificate certificate) {
        try {
            boolean[] usage = certificate.getKeyUsage();
            return (usage != null && usage[0])
                    || requireNonNullElse(certificate.getExtendedKeyUsage(), List.<String>of())
                            .contains(CODE_SIGNING);
        } catch (CertificateException e) {
            return false;
        }
    }

    /** The signer's key, and that of each certificate, the chain's or a trusted one, that a valid path leads up to. The nearest comes first. */
    List<String> certifiers(List<X509Certificate> chain) {
        return certifiers.get(chain, () -> {
            SortedMap<Integer, Set<String>> byDistance = new TreeMap<>();
            Stream.concat(chain.stream(), certificates.stream())
                    .distinct()
                    .forEach(anchor -> distance(chain, anchor)
                            .ifPresent(steps -> byDistance
                                    .computeIfAbsent(steps, none -> new TreeSet<>())
                                    .add(fingerprint(anchor.getPublicKey()))));
            return Stream.concat(
                            Stream.of(fingerprint(chain.get(0).getPublicKey())),
                            byDistance.values().stream().flatMap(Set::stream))
                    .distinct()
                    .toList();
        });
    }

    /** A bundle has no trusted time, so the path is judged at the start of the signer's certificate. Revocation needs the network. */
    private static Optional<Integer> distance(List<X509Certificate> chain, X509Certificate anchor) {
        try {
            X509CertSelector signer = new X509CertSelector();
            signer.setCertificate(chain.get(0));
            PKIXBuilderParameters path = new PKIXBuilderParameters(Set.of(new TrustAnchor(anchor, null)), signer);
            path.addCertStore(CertStore.getInstance("Collection", new CollectionCertStoreParameters(chain)));
            path.setDate(chain.get(0).getNotBefore());
            path.setRevocationEnabled(false);
            // The JDK does not ask of an anchor that it may issue certificates.
            return anchor.getBasicConstraints() < 0 && anchor.getVersion() >= 3
                    ? Optional.empty()
                    : Optional.of(CertPathBuilder.getInstance("PKIX")
                            .build(path)
                            .getCertPath()
                            .getCertificates()
                            .size());
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    private static Path resolve(Project project, String path) {
        try {
            return project.base().resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw SkillException.refused("invalid-key", "`" + path + "` is not a path")
                    .causedBy(e);
        }
    }
}
