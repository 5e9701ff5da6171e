package dev.skill.audit.signature;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.LockedSignature.Status;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A skill's signature, checked offline against its files as their author published them.
 *
 * @param problem why it is not valid; empty if it is
 * @param signedFiles the paths that it lists
 */
public record AuthorSignature(LockedSignature found, String problem, Set<String> signedFiles) {
    private static final String UNKNOWN_KIND = "it is of a kind that this `skill` cannot check";

    public static boolean isIn(FileTree tree, String folder) {
        return tree.entries().containsKey(TreePaths.join(folder, LockedSignature.FILE));
    }

    /** Nothing if the skill in this folder of the package has no signature. */
    public static Optional<AuthorSignature> of(FileTree tree, String folder, Signers signers, Limits limits) {
        if (!isIn(tree, folder)) {
            return Optional.empty();
        }
        tree.expect(folder);
        try {
            FileTree files = Extraction.of(tree, folder, limits, warning -> {});
            Optional<Bundle> bundle = files.content(LockedSignature.FILE).flatMap(Bundle::read);
            Optional<Statement> statement = bundle.flatMap(known -> Statement.read(known.payload()));
            if (statement.isEmpty()) {
                return Optional.of(anonymous(Status.UNCHECKED, UNKNOWN_KIND));
            }
            List<String> differences = new ArrayList<>(statement.get().differences(files));
            tree.subtree(folder).entries().forEach((path, entry) -> {
                if (entry instanceof Entry.Link
                        && !statement.get().allowsLinks()
                        && !statement.get().isLeftOut(path)) {
                    differences.add("`" + path + "` is a link");
                }
            });
            AuthorSignature signer = signerOf(bundle.orElseThrow(), signers);
            return Optional.of(
                    differences.isEmpty()
                            ? new AuthorSignature(
                                    signer.found,
                                    signer.problem,
                                    statement.get().digests().keySet())
                            : new AuthorSignature(
                                    new LockedSignature(Status.BROKEN, signer.found.signer(), signer.found.keys()),
                                    Words.listed(differences, 4),
                                    Set.of()));
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            return Optional.of(anonymous(Status.BROKEN, String.valueOf(e.getMessage())));
        }
    }

    /** Whether what was found supports a lock's claim. A key that the project no longer lists cannot be confirmed, and earns no trust either. */
    public static boolean bearsOut(Optional<AuthorSignature> signature, LockedSignature claimed, Set<String> trusted) {
        return !claimed.isValid()
                || signature
                        .filter(one -> !one.isBroken())
                        .map(AuthorSignature::found)
                        .filter(one -> !one.isValid() || one.signer().equals(claimed.signer()))
                        .filter(one -> one.isTrustedBy(trusted) || !claimed.isTrustedBy(trusted))
                        .isPresent();
    }

    public boolean isBroken() {
        return found.status() == Status.BROKEN;
    }

    /** Those of an installed skill's files that a valid signature does not vouch for: what its signer left out, and what was added to it. */
    public List<String> uncovered(Collection<String> installed) {
        return installed.stream()
                .filter(path -> found.isValid()
                        && !path.equals(LockedSignature.FILE)
                        && !signedFiles.contains(Statement.composed(path)))
                .filter(path ->
                        !path.equals(SkillDocument.FILE) || signedFiles.stream().noneMatch(path::equalsIgnoreCase))
                .toList();
    }

    private static AuthorSignature signerOf(Bundle bundle, Signers signers) {
        if (bundle.keyless()) {
            return anonymous(Status.UNCHECKED, "it is keyless, and checking that takes Sigstore's transparency log");
        }
        if (bundle.chain().isEmpty()) {
            for (PublicKey key : signers.keys()) {
                if (bundle.isSignedBy(key)) {
                    return valid(Signers.fingerprint(key), List.of(Signers.fingerprint(key)));
                }
            }
            return signers.keys().stream().map(Bundle::hintOf).map(Optional::of).anyMatch(bundle.hint()::equals)
                    ? anonymous(Status.BROKEN, "it was not made with the key that it names")
                    : anonymous(Status.UNCHECKED, "it was made with a bare key that is not in `policy.signers`");
        }
        X509Certificate certificate = bundle.chain().get(0);
        if (!bundle.isSignedBy(certificate.getPublicKey())) {
            return anonymous(Status.BROKEN, "it was not made with the key of its certificate");
        }
        if (!Signers.maySign(certificate)) {
            return anonymous(Status.BROKEN, "its certificate allows neither `digitalSignature` nor `codeSigning`");
        }
        String subject = certificate.getSubjectX500Principal().getName();
        return valid(
                subject.isEmpty() ? Signers.fingerprint(certificate.getPublicKey()) : subject,
                signers.certifiers(bundle.chain()));
    }

    private static AuthorSignature valid(String signer, List<String> keys) {
        return new AuthorSignature(new LockedSignature(Status.VALID, signer, keys), "", Set.of());
    }

    private static AuthorSignature anonymous(Status status, String problem) {
        return new AuthorSignature(new LockedSignature(status, "", List.of()), problem, Set.of());
    }
}
