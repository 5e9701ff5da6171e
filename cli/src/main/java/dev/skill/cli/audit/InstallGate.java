package dev.skill.cli.audit;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.policy.Policy;
import dev.skill.cli.Session;
import dev.skill.installer.InstallOptions;
import dev.skill.installer.Review;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;

/** Where the audit and the project's policy meet an install. With no policy and nothing fetched, it loads neither. */
public final class InstallGate {
    private static final int NAMES_SHOWN = 2;

    private InstallGate() {}

    public static Review review(Session session, InstallOptions options) {
        return new InstallReview(session, options);
    }

    /** A few words for the install's report, such as "runs scripts; contacts api.acme.example". */
    public static String describeCapabilities(LockedPackage locked) {
        return Capabilities.describe(Capabilities.of(locked), NAMES_SHOWN);
    }

    static boolean hasPolicy(Manifest manifest) {
        return manifest.field(Policy.KEY).isPresent();
    }
}
