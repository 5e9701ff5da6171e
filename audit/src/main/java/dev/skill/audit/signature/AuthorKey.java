package dev.skill.audit.signature;

import dev.skill.core.tree.FileTree;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An author's private key, with the certificates that go into each signature. */
public final class AuthorKey {
    private static final List<String> GIT_PATHS = List.of(".git", ".gitattributes", ".github", ".gitignore");

    private final Pem key;
    private final List<X509Certificate> chain;
    private final Optional<PublicKey> publicKey;

    /** {@code certificates} has the signer's first, and then any of those that certify it. */
    public AuthorKey(Path keyFile, Optional<Path> certificates) {
        Optional<Pem> pem = certificates.map(Pem::read);
        key = Pem.read(keyFile);
        chain = pem.map(Pem::certificates).orElse(List.of());
        if (pem.isPresent() && chain.isEmpty()) {
            throw pem.get().invalid("holds no certificate");
        }
        if (pem.isPresent() && !Signers.maySign(chain.get(0))) {
            throw pem.get()
                    .invalid("starts with a certificate that allows neither `digitalSignature` nor `codeSigning`");
        }
        publicKey =
                chain.isEmpty() ? key.publicHalf() : Optional.of(chain.get(0).getPublicKey());
    }

    /** The text of the skill's signature. Git's own files are left out, as the reference implementation leaves them. */
    public String sign(String name, FileTree files, Collection<String> leftOut) {
        Statement unsigned = new Statement(
                Map.of(),
                Stream.concat(GIT_PATHS.stream(), leftOut.stream()).distinct().toList(),
                false);
        Statement statement = Statement.of(files.without(unsigned::isLeftOut), unsigned.ignored());
        try {
            Bundle bundle =
                    Bundle.sign(statement.payload(name), key.privateKey(), chain, publicKey.map(Bundle::hintOf));
            if (publicKey.isPresent() && !bundle.isSignedBy(publicKey.get())) {
                throw chain.isEmpty() ? key.unusableKey() : key.invalid("is not the key of the first certificate");
            }
            return bundle.text();
        } catch (GeneralSecurityException e) {
            throw key.unusableKey().causedBy(e);
        }
    }
}
