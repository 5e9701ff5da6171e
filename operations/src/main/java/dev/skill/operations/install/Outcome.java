package dev.skill.operations.install;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agent;
import dev.skill.core.json.Json;
import dev.skill.installer.Changes;
import dev.skill.lockfile.Project;
import dev.skill.operations.project.Installed;
import java.util.List;

/** What an install did, or in a dry run would do. */
public record Outcome(
        Project project,
        Proposal proposal,
        boolean dryRun,
        boolean changesManifest,
        List<Agent> agents,
        Changes changes) {
    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("dryRun", dryRun);
        json.putArray("changes")
                .addAll(PackageChange.of(this).stream()
                        .map(PackageChange::toJson)
                        .toList());
        json.set("packages", Installed.packagesJson(proposal.manifest(), proposal.after()));
        json.set("agents", Json.strings(agents));
        ArrayNode backups = json.putArray("backups");
        changes.backups()
                .forEach((from, to) ->
                        backups.addObject().put("path", project.display(from)).put("backup", project.display(to)));
        return json;
    }
}
