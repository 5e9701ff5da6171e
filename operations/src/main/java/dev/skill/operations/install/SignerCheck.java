package dev.skill.operations.install;

import static java.util.Objects.requireNonNull;

import dev.skill.audit.accept.ScannedSkill;
import dev.skill.audit.signature.AuthorSignature;
import dev.skill.audit.signature.Signers;
import dev.skill.client.SourceSettings;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.LockedSkill;
import dev.skill.lockfile.Project;
import dev.skill.resolver.Fetched;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks authors' signatures during one install: pins each signer at first use, and refuses a change that the user has not accepted. */
final class SignerCheck {
    private final DesiredState desired;
    private final Project project;
    private final SourceSettings settings;
    private @Nullable Signers signers;

    SignerCheck(DesiredState desired, Project project, SourceSettings settings) {
        this.desired = desired;
        this.project = project;
        this.settings = settings;
    }

    /** The lock, with the signatures of what was fetched or is being updated. {@code accepted} names skills and packages. */
    Lock pin(Lock lock, List<Incoming> incoming, Set<String> accepted) {
        Map<PackageName, Fetched> fetched =
                incoming.stream().collect(Collectors.toMap(one -> one.locked().name(), Incoming::fetched));
        List<LockedPackage> packages = new ArrayList<>();
        SortedMap<String, String> changes = new TreeMap<>();
        for (LockedPackage locked : lock.packages().values()) {
            if (desired.moving().contains(locked.name())
                    && locked.skills().values().stream().anyMatch(this::mayBeBetterKnown)) {
                fetched.computeIfAbsent(locked.name(), name -> desired.source().restore(locked));
            }
            Fetched content = fetched.get(locked.name());
            LockedPackage signed = content == null ? locked : withSignatures(locked, content);
            packages.add(signed);
            for (LockedSkill skill :
                    content == null ? List.<LockedSkill>of() : signed.skills().values()) {
                change(signed, skill)
                        .filter(any -> !accepted.contains(skill.name().text())
                                && !accepted.contains(signed.name().text()))
                        .ifPresent(words -> changes.put(skill.name().text(), words));
            }
        }
        if (!changes.isEmpty()) {
            throw SkillException.refused(
                            "signature-changed",
                            "the signature of " + Words.quoted(changes.keySet(), 4)
                                    + " has changed, so nothing was installed")
                    .withDetails(changes.values().stream().limit(8).toList())
                    .hint("if the author meant it, run the command again with `--accept-signature " + changes.firstKey()
                            + "`; a package's name covers all of its skills");
        }
        return Lock.of(packages);
    }

    /** Holds restored skills to the signatures that the lock claims for them. */
    void confirm(List<Incoming> restored) {
        for (Incoming incoming : restored) {
            for (ScannedSkill scanned : incoming.skills()) {
                LockedSkill skill = requireNonNull(
                        incoming.locked().skills().get(scanned.skill().name()));
                Optional<AuthorSignature> found = check(skill, incoming.fetched());
                found.ifPresent(signature -> report(skill, signature));
                if (skill.signature().isPresent()
                        && !AuthorSignature.bearsOut(
                                found, skill.signature().get(), signers().fingerprints())) {
                    throw SkillException.refused(
                                    "integrity",
                                    "the signature of `" + skill.name() + "` is not what `" + Lock.FILE + "` records")
                            .hint("the lock was edited; see `git log -p " + Lock.FILE + "`");
                }
            }
        }
    }

    /** The lock may be older than the check, or than the project's trust in the signer. */
    private boolean mayBeBetterKnown(LockedSkill skill) {
        return skill.fingerprint().files().containsKey(LockedSignature.FILE)
                && skill.signature()
                        .filter(known -> known.isTrustedBy(signers().fingerprints()))
                        .isEmpty()
                && (skill.signature().isEmpty() || !signers().fingerprints().isEmpty());
    }

    private LockedPackage withSignatures(LockedPackage locked, Fetched content) {
        List<LockedSkill> all = List.copyOf(locked.skills().values());
        List<Optional<AuthorSignature>> found = Parallel.map(all, skill -> check(skill, content));
        SortedMap<SkillName, LockedSkill> skills = new TreeMap<>();
        for (int i = 0; i < all.size(); i++) {
            LockedSkill skill = all.get(i);
            found.get(i).ifPresent(signature -> report(skill, signature));
            skills.put(skill.name(), skill.withSignature(found.get(i).map(AuthorSignature::found)));
        }
        if (found.stream().anyMatch(Optional::isPresent)
                && (!locked.commands().isEmpty() || locked.components().isPresent())) {
            settings.reporter()
                    .warn("signatures cover only the skills of `" + locked.name()
                            + "`, and not its commands or other components");
        }
        return locked.withSkills(skills);
    }

    private Optional<AuthorSignature> check(LockedSkill skill, Fetched content) {
        return content.files().entries().containsKey(TreePaths.join(skill.path(), LockedSignature.FILE))
                ? AuthorSignature.of(content.files(), skill.path(), signers(), settings.limits())
                : Optional.empty();
    }

    private void report(LockedSkill skill, AuthorSignature signature) {
        String subject = "the signature of `" + skill.name() + "` ";
        List<String> uncovered = signature.uncovered(skill.fingerprint().files().keySet());
        if (signature.isBroken()) {
            settings.reporter().alert(subject + "is broken: " + signature.problem());
        } else if (!signature.found().isValid()) {
            settings.reporter().warn(subject + "was not checked: " + signature.problem());
        } else if (!uncovered.isEmpty()) {
            settings.reporter().warn(subject + "does not cover " + Words.quoted(uncovered, 4));
        }
    }

    private Optional<String> change(LockedPackage owner, LockedSkill skill) {
        List<LockedSignature> pins = pinsFor(owner, skill);
        Optional<LockedSignature> now = skill.signature();
        if (pins.isEmpty()
                || pins.stream()
                        .anyMatch(pin -> now.filter(one -> one.isBySignerOf(pin) && (one.isValid() || !pin.isValid()))
                                .isPresent())) {
            return Optional.empty();
        }
        String state = now.map(one -> !one.isValid()
                        ? "its signature is " + one.status()
                        : "is signed by " + one.signer()
                                + (one.signer().equals(pins.get(0).signer()) ? " under another root" : ""))
                .orElse("has no signature");
        return Optional.of("`" + skill.name() + "` is pinned to " + pins.get(0).signer() + ", and now " + state);
    }

    /** A skill that an update adds to a wholly signed package is held to its signers, or a new name would be a way round. */
    private List<LockedSignature> pinsFor(LockedPackage owner, LockedSkill skill) {
        LockedSkill earlier = desired.before().skills().get(skill.name());
        LockedPackage before = desired.before().packages().get(owner.name());
        Collection<LockedSkill> models = List.of();
        if (earlier != null) {
            models = List.of(earlier);
        } else if (before != null
                && before.requirement().selection().equals(owner.requirement().selection())) {
            models = before.skills().values();
        }
        List<LockedSignature> pins = models.stream()
                .flatMap(model -> model.signature().stream())
                .filter(pin -> !pin.keys().isEmpty())
                .toList();
        return pins.size() == models.size() ? pins : List.of();
    }

    private synchronized Signers signers() {
        if (signers == null) {
            signers = Signers.of(desired.manifest(), project);
        }
        return signers;
    }
}
