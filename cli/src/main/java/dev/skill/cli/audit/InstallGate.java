package dev.skill.cli.audit;

import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.installer.InstallOptions;
import dev.skill.installer.Review;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.resolver.Source;
import java.util.List;

/** Where the audit and the project's policy meet an install. */
public final class InstallGate {
    private InstallGate() {}

    /** The source, offering only what the policy allows. */
    public static Source permitted(Source source, Session session) {
        return source;
    }

    public static Review review(Session session, InstallOptions options) {
        return Review.NONE;
    }

    /** What {@code verify} can hold against the policy without the network. */
    public static List<SkillException> policyViolations(Session session, Manifest manifest, Lock lock) {
        return List.of();
    }

    /** A few words for the install's report, such as "runs scripts; contacts api.acme.example". */
    public static String describeCapabilities(LockedPackage locked) {
        return "";
    }
}
