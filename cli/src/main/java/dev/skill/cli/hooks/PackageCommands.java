package dev.skill.cli.hooks;

import dev.skill.cli.Session;
import dev.skill.installer.Outcome;
import dev.skill.installer.Proposal;

/** Runs what approved packages ask for around an install. */
public final class PackageCommands {
    private PackageCommands() {}

    public static void beforeInstall(Session session, Proposal proposal) {}

    public static void afterInstall(Session session, Outcome outcome) {}
}
