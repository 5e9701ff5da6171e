package dev.skill.operations.audit;

import dev.skill.audit.Rule;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.accept.Subject;
import dev.skill.audit.signature.AuthorSignature;
import dev.skill.audit.signature.Signers;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.core.Limits;
import dev.skill.core.text.Words;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.LockedSkill;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks authors' signatures afresh, whatever a lock says of them. */
record SignatureAudit(Signers signers, Limits limits, Evidence evidence) {
    /** A skill of a folder or a package, as its author published it. */
    void audit(Subject skill, FileTree tree, String folder) {
        AuthorSignature.of(tree, folder, signers, limits)
                .ifPresent(signature ->
                        add(skill, signature, tree.subtree(folder).entries().keySet()));
    }

    /** Repairs, patches and line ends change an installed copy, so where that does not bear its signature out, the source decides. */
    void auditInstalled(Subject skill, LockedSkill locked, Supplier<FileTree> copy, Supplier<FileTree> source) {
        if (!locked.fingerprint().files().containsKey(LockedSignature.FILE)
                && locked.signature().isEmpty()) {
            return;
        }
        evidence.attempt("signature", "`" + skill.name() + "`", () -> {
            FileTree installed = copy.get();
            boolean pristine =
                    Fingerprint.of(installed).hash().equals(locked.fingerprint().hash())
                            && locked.repairs().isEmpty();
            boolean knownBroken = locked.signature()
                    .filter(claim -> claim.status() == LockedSignature.Status.BROKEN)
                    .isPresent();
            Optional<AuthorSignature> found = AuthorSignature.of(installed, "", signers, limits)
                    .filter(one -> !one.isBroken() || (pristine && knownBroken))
                    .or(() -> AuthorSignature.of(source.get(), locked.path(), signers, limits));
            found.ifPresent(signature ->
                    add(skill, signature, locked.fingerprint().files().keySet()));
            if (locked.signature().isPresent()
                    && !AuthorSignature.bearsOut(found, locked.signature().get(), signers.fingerprints())) {
                evidence.addUnacceptable(SupplyRules.DRIFT.at(
                        skill.name(),
                        file(skill),
                        0,
                        "the signature of `" + skill.name() + "` is not what the lock records"));
            }
        });
    }

    private void add(Subject skill, AuthorSignature signature, Collection<String> files) {
        String subject = "the signature of `" + skill.name() + "` ";
        List<String> uncovered = signature.uncovered(files);
        evidence.signatures.put(skill, signature.found());
        if (signature.found().isValid()) {
            // Its base64 is the statement that was just read. Anything harmful in that is still reported.
            evidence.findings.removeIf(one -> one.finding().rule().id().equals("encoded-text")
                    && one.finding().file().equals(file(skill)));
        }
        if (signature.isBroken()) {
            report(SupplyRules.BROKEN_SIGNATURE, skill, subject + "is broken: " + signature.problem());
        } else if (!signature.found().isValid()) {
            evidence.gaps.add(new AuditResult.Gap("signature", "`" + skill.name() + "`", signature.problem(), false));
        } else if (!uncovered.isEmpty()) {
            report(SupplyRules.UNSIGNED_FILES, skill, subject + "does not cover " + Words.quoted(uncovered, 6));
        }
    }

    private void report(Rule rule, Subject skill, String message) {
        evidence.findings.add(new Audited(rule.at(skill.name(), file(skill), 0, message), skill.content()));
    }

    private static String file(Subject skill) {
        return TreePaths.join(skill.folder(), LockedSignature.FILE);
    }
}
