package dev.skill.cli.project;

import dev.skill.agents.Agent;
import dev.skill.lockfile.LinkMode;
import dev.skill.operations.install.InstallOptions;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of every command that changes what is installed. */
public final class ChangeOptions {
    @Option(names = "--dry-run", description = "Show what would change, and change nothing.")
    boolean dryRun;

    @Option(
            names = {"-f", "--force"},
            description = "Replace edited or hand-written skills, and save a backup of each.")
    boolean force;

    public InstallOptions toInstallOptions() {
        return InstallOptions.of(dryRun, force);
    }

    InstallOptions toInstallOptions(boolean frozen, Optional<LinkMode> links, List<Agent> agents) {
        return new InstallOptions(frozen, dryRun, links, toInstallOptions().onEdit(), agents);
    }
}
