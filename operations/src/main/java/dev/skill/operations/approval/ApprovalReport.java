package dev.skill.operations.approval;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.ShownCommand;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import java.util.List;

/** Packages' commands, and whether they may run. */
public record ApprovalReport(List<PackageCommands> packages) {
    public record PackageCommands(LockedPackage locked, ApprovalStatus status, List<ShownCommand> commands) {}

    public List<PackageCommands> waiting() {
        return packages.stream().filter(each -> !each.status().mayRun()).toList();
    }

    public ObjectNode toJson() {
        ArrayNode items = Json.array();
        for (PackageCommands each : packages) {
            ArrayNode commands = items.addObject()
                    .put("name", each.locked().name().text())
                    .put("version", each.locked().release().version().toString())
                    .put("source", each.locked().release().origin().toString())
                    .put("standing", each.status().toString())
                    .putArray("commands");
            each.commands()
                    .forEach(shown -> commands.addObject()
                            .put("kind", shown.kind())
                            .put("name", shown.name())
                            .put("command", shown.command()));
        }
        return Json.object().set("packages", items);
    }
}
