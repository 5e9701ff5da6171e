package dev.skill.operations.install;

import dev.skill.agents.Agent;
import dev.skill.installer.Changes;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.operations.ResultJson;
import dev.skill.operations.project.Installed;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What an install did, or in a dry run would do.
 *
 * @param members in a workspace, each project's own outcome, of which this is the sum
 */
public record Outcome(
        Project project,
        Proposal proposal,
        boolean dryRun,
        boolean changesManifest,
        List<Agent> agents,
        Changes changes,
        List<Outcome> members) {

    /** That of one of the projects that took part. */
    public Outcome of(Project one) {
        return members.stream()
                .filter(member -> member.project.equals(one))
                .findFirst()
                .orElse(this);
    }

    public ResultJson toJson() {
        ResultJson json = new ResultJson();
        members.forEach(member -> json.withObjectProperty(Workspace.KEY).set(member.project.member(), member.toJson()));
        return json.add("dryRun", dryRun)
                .add("changes", PackageChange.of(this), PackageChange::toJson)
                .addAll(Installed.packagesJson(proposal.manifest(), proposal.after()))
                .add("agents", agents)
                .add(
                        "backups",
                        changes.backups().entrySet(),
                        backup -> new ResultJson()
                                .add("path", project.display(backup.getKey()))
                                .add("backup", project.display(backup.getValue())));
    }

    /** Where each displaced path was saved, both as a user would write them. */
    public Map<String, String> backups() {
        Map<String, String> shown = new TreeMap<>();
        changes.backups().forEach((from, to) -> shown.put(project.display(from), project.display(to)));
        return shown;
    }
}
