package dev.skill.operations.approval;

import dev.skill.checks.approval.AddedFiles;
import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.ShownCommand;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.ResultJson;
import java.util.List;

/** Packages' commands, and whether they may run. */
public record ApprovalReport(List<PackageCommands> packages) {
    public record PackageCommands(
            LockedPackage locked, ApprovalStatus status, List<ShownCommand> commands, AddedFiles added) {
        ResultJson toJson() {
            return new ResultJson()
                    .add("name", locked.name())
                    .add("version", locked.version())
                    .add("source", locked.origin())
                    .add("standing", status)
                    .add("commands", commands, ResultJson::of)
                    .add("addedFiles", added.paths());
        }
    }

    public List<PackageCommands> waiting() {
        return packages.stream().filter(each -> !each.status().mayRun()).toList();
    }

    public ResultJson toJson() {
        return new ResultJson().add("packages", packages, PackageCommands::toJson);
    }
}
