package dev.skill.cli.project;

import dev.skill.agents.Agent;
import dev.skill.lockfile.LinkMode;
import dev.skill.operations.install.InstallOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options of every command that changes what is installed. */
public final class ChangeOptions {
    @Option(names = "--dry-run", description = "Show what would change, and change nothing.")
    boolean dryRun;

    @Option(
            names = {"-f", "--force"},
            description = "Replace edited or hand-written skills, and save a backup of each.")
    boolean force;

    @Option(
            names = "--accept-signature",
            paramLabel = "NAME",
            description = "Take this skill or package though its signature is gone, broken or by someone else.")
    List<String> acceptedSignatures = new ArrayList<>();

    public InstallOptions toInstallOptions() {
        return toInstallOptions(false, Optional.empty(), List.of());
    }

    InstallOptions toInstallOptions(boolean frozen, Optional<LinkMode> links, List<Agent> agents) {
        return new InstallOptions(
                frozen,
                dryRun,
                links,
                InstallOptions.of(dryRun, force).onEdit(),
                agents,
                Set.copyOf(acceptedSignatures));
    }
}
