package dev.skill.operations.install;

import dev.skill.agents.Agent;
import dev.skill.installer.OnEdit;
import dev.skill.lockfile.LinkMode;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How to install.
 *
 * @param frozen write neither manifest nor lock, and fail if they disagree
 * @param links in place of the manifest's, and saved there unless frozen
 * @param agents to add to the manifest's
 * @param acceptedSignatures the skills and packages whose signers may change
 * @param gitignore a choice to save in the manifest
 */
public record InstallOptions(
        boolean frozen,
        boolean dryRun,
        Optional<LinkMode> links,
        OnEdit onEdit,
        List<Agent> agents,
        Set<String> acceptedSignatures,
        Optional<Boolean> gitignore) {
    public InstallOptions(
            boolean frozen,
            boolean dryRun,
            Optional<LinkMode> links,
            OnEdit onEdit,
            List<Agent> agents,
            Set<String> acceptedSignatures) {
        this(frozen, dryRun, links, onEdit, agents, acceptedSignatures, Optional.empty());
    }

    public InstallOptions(boolean frozen, boolean dryRun, Optional<LinkMode> links, OnEdit onEdit, List<Agent> agents) {
        this(frozen, dryRun, links, onEdit, agents, Set.of());
    }

    public InstallOptions withGitignore(boolean wanted) {
        return new InstallOptions(frozen, dryRun, links, onEdit, agents, acceptedSignatures, Optional.of(wanted));
    }

    public static InstallOptions of(boolean dryRun, boolean force) {
        return new InstallOptions(false, dryRun, Optional.empty(), force ? OnEdit.BACK_UP : OnEdit.REFUSE, List.of());
    }
}
