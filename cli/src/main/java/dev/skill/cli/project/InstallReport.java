package dev.skill.cli.project;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import dev.skill.installer.Outcome;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import dev.skill.operations.project.Installed;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Tells what an install changed. */
record InstallReport(Outcome outcome, Project project, boolean dryRun) {
    private static final String MARGIN = "   ";

    void print(Output output, Duration elapsed) {
        List<PackageChange> changes = PackageChange.of(outcome);
        Lock after = outcome.proposal().after();
        if (output.wantsJson()) {
            output.json(json(changes));
        }
        output.status("Resolved " + Words.count(after.packages().size(), "package") + " in " + elapsed.toMillis() / 1000
                + "." + elapsed.toMillis() % 1000 / 100 + "s");
        printChanges(changes, output);
        after.skills().values().stream()
                .filter(skill -> !skill.repairs().isEmpty()
                        && outcome.written().contains(skill.name().text()))
                .forEach(skill -> output.status(
                        dryRun ? "Would repair" : "Repaired",
                        " the SKILL.md of `" + skill.name() + "`: " + Words.listed(skill.repairs(), 3)));
        outcome.backups()
                .forEach((from, to) -> output.message(
                        "Saved a backup of `" + project.display(from) + "` in `" + project.display(to) + "`"));
        output.status(summary(changes));
    }

    /** A dry run's list is its result. */
    private void printChanges(List<PackageChange> changes, Output output) {
        boolean asData = dryRun && !output.wantsJson();
        Consumer<Object[]> print = asData ? output::line : output::status;
        List<List<String>> rows = Table.wrapEach(
                changes.stream().map(PackageChange::cells).toList(),
                (asData ? output.columns() : output.messageColumns()) - MARGIN.length());
        for (int i = 0; i < changes.size(); i++) {
            print.accept(
                    new Object[] {" ", changes.get(i).mark(), " " + rows.get(i).get(0)});
            rows.get(i).stream().skip(1).forEach(line -> print.accept(new Object[] {MARGIN + line}));
            changes.get(i).turnover().ifPresent(words -> print.accept(new Object[] {MARGIN + "    " + words}));
        }
    }

    private String summary(List<PackageChange> changes) {
        boolean idle = changes.isEmpty()
                && outcome.written().isEmpty()
                && outcome.deleted().isEmpty()
                && outcome.agentEntries() == 0;
        if (dryRun) {
            return idle && !outcome.changesManifest() ? "Nothing would change" : "Dry run: nothing was changed";
        }
        String skills = Words.count(outcome.proposal().after().skills().size(), "skill");
        String agents = outcome.agents().isEmpty()
                ? ""
                : " for "
                        + Words.listed(
                                outcome.agents().stream()
                                        .map(Agent::displayName)
                                        .toList(),
                                6);
        if (idle) {
            return (outcome.changesManifest()
                            ? "Saved `" + project.display(project.manifestFile()) + "`; up to date: "
                            : "Up to date: ")
                    + skills
                    + agents;
        }
        if (outcome.written().isEmpty() && !outcome.deleted().isEmpty()) {
            return "Removed " + Words.count(outcome.deleted().size(), "skill");
        }
        if (agents.isEmpty()) {
            return "Installed " + skills + " in `" + Agents.STORE + "`, and for no agent";
        }
        return (outcome.copies() ? "Copied " : "Linked ") + skills + agents;
    }

    private ObjectNode json(List<PackageChange> changes) {
        ObjectNode json = Json.object().put("dryRun", dryRun);
        json.putArray("changes")
                .addAll(changes.stream().map(PackageChange::toJson).toList());
        json.set(
                "packages",
                Installed.packagesJson(
                        outcome.proposal().manifest(), outcome.proposal().after()));
        json.set("agents", Json.strings(outcome.agents()));
        ArrayNode backups = json.putArray("backups");
        outcome.backups()
                .forEach((from, to) ->
                        backups.addObject().put("path", project.display(from)).put("backup", project.display(to)));
        return json;
    }
}
