package dev.skill.cli.audit;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.policy.Policy;
import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.installer.InstallOptions;
import dev.skill.installer.Review;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Source;
import java.util.List;
import java.util.Optional;

/** Where the audit and the project's policy meet an install. With no policy and nothing fetched, it loads neither. */
public final class InstallGate {
    private static final int NAMES_SHOWN = 2;

    private InstallGate() {}

    /** The source, offering only what the policy allows. */
    public static Source permitted(Source source, Session session) {
        Optional<Manifest> manifest = session.project().manifestIfAny();
        return manifest.isPresent() && hasPolicy(manifest.get())
                ? PermittedSource.of(source, manifest.get(), session)
                : source;
    }

    public static Review review(Session session, InstallOptions options) {
        return new InstallReview(session, options);
    }

    /** What {@code verify} can hold against the policy without the network. */
    public static List<SkillException> policyViolations(Session session, Manifest manifest, Lock lock) {
        return hasPolicy(manifest) ? PolicyCheck.ofLock(manifest, lock) : List.of();
    }

    /** A few words for the install's report, such as "runs scripts; contacts api.acme.example". */
    public static String describeCapabilities(LockedPackage locked) {
        return Capabilities.describe(Capabilities.of(locked), NAMES_SHOWN);
    }

    static boolean hasPolicy(Manifest manifest) {
        return manifest.field(Policy.KEY).isPresent();
    }
}
